/** Finds the `simd` loops whose lanes can be checked, and the memory that each lane has to itself. */
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import { findLoops, type Loop } from '../../../toolchain/ir/analysis/loops.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  type Call,
  calleeName,
  type Instruction,
  type InstructionOf,
  isCall,
} from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { hasWord, openMpWords } from '../../../toolchain/source/tokens/openmp.js';
import { holdsNumber, range, type Token } from '../../../toolchain/source/tokens/token.js';
import { nestingAt } from '../statements.js';

export interface SimdLoop {
  /** The jump into the loop. */
  entry: Instruction;
  /** The load of the iteration's number, with which each iteration begins. */
  counter: InstructionOf<'load'>;
  instructions: Instruction[];
  /** The directive's. */
  site: number;
  /** Iterations this far apart never run at once. */
  lanes: number;
  /** The copies that clauses make, and the variables that the body declares. */
  ownVariables: InstructionOf<'alloca'>[];
  /** All that its data-sharing clauses name, since some copies are made in another function. */
  ownNames: string[];
}

/** Four vectors of 64 bytes: the most that a compiler runs at once. */
const MAX_LANES = 256;
const PRIVATISING = ['private', 'lastprivate', 'linear', 'reduction'];
/** With these, clang keeps a lane's data where it looks shared. */
const HIDE_COPIES = ['taskloop', 'allocate', 'inscan', 'conditional'];
const NEVER_ALLOCATES = /^(llvm\.(?!stacksave)|__kmpc_|__omp_wasm_|GOMP_|f?printf$|puts$|rand_r$)/;

export function findSimdLoops(
  owner: IrFunction,
  module: Module,
  locations: Locations,
  sites: Sites,
): SimdLoop[] {
  const { body } = owner;
  if (!body.blocks.some(({ name }) => name.startsWith('omp.inner.for.cond'))) return [];
  return findLoops(body).flatMap((loop) => {
    const properties = propertiesOf(loop, module);
    const [counter] = loop.header.instructions;
    const [before, ...others] = loop.header.predecessors.filter((each) => !loop.blocks.has(each));
    const entry = before?.instructions.at(-1);
    const isVector = properties.get('llvm.loop.vectorize.enable') === 'true';
    if (!isVector || !entry || others.length > 0 || counter?.opcode !== 'load') return [];

    const site = locations.siteOf(loop.latches[0]?.instructions.at(-1) ?? counter);
    const directive = nestingAt(sites.at(site), '', sites)?.statements.at(-1);
    if (!directive || !hasWord(directive, 'simd')) return [];
    if (directive.parts?.some(({ text }) => HIDE_COPIES.includes(text))) return [];

    // clang declares the counter first, then the copies, and then the body's variables.
    const declaration = body.definitionOf(counter.pointer);
    const start = body.usesOf(counter.pointer)[0]?.index ?? 0;
    const instructions = body.outsideHandlers.filter(({ block }) => loop.blocks.has(block));
    const setUp = body.instructions.slice(start, entry.index);
    const allocates = (call: Call): boolean => mayAllocate(call, module);
    if (!declaration || instructions.some((each) => isCall(each) && allocates(each))) return [];
    if (setUp.some((each) => isCall(each) && !isStackSave(each) && allocates(each))) return [];
    if (instructions.some(({ opcode }) => opcode === 'alloca')) return [];

    return {
      entry,
      counter,
      instructions,
      site,
      lanes: Math.min(lanesOf(directive, properties), MAX_LANES),
      ownVariables: [...fixedVariablesAfter(declaration, body), ...setUp]
        .filter((each) => each.opcode === 'alloca')
        .filter((each, at, all) => all.indexOf(each) === at),
      ownNames: PRIVATISING.flatMap((clause) => namesIn(directive, clause)),
    };
  });
}

const isStackSave = (call: Call): boolean => calleeName(call).startsWith('llvm.stacksave');

function fixedVariablesAfter(declaration: Instruction, { instructions }: Body): Instruction[] {
  const later = instructions.slice(declaration.index);
  return later.slice(
    0,
    Math.max(
      later.findIndex(({ opcode }) => opcode !== 'alloca'),
      0,
    ),
  );
}

/** Such as `llvm.loop.vectorize.width`, with its value. */
function propertiesOf({ latches }: Loop, module: Module): Map<string, string | undefined> {
  const list = module.metadata(latches[0]?.instructions.at(-1)?.metadata['llvm.loop']);
  return new Map(
    Object.values(list?.fields ?? {}).map((reference) => {
      const { 0: name = '', 1: value } = module.metadata(reference)?.fields ?? {};
      return [name, value?.split(' ').at(-1)];
    }),
  );
}

/** clang's width is `simdlen` or else `safelen`, and so never more than `safelen`. */
function lanesOf(directive: Token, properties: Map<string, string | undefined>): number {
  const safelen = openMpWords(directive).find(({ text }) => text === 'safelen')?.next;
  if (!safelen) return Infinity;
  const width = Number(properties.get('llvm.loop.vectorize.width') ?? 1);
  return (holdsNumber(safelen) && parseInt(safelen.next?.text ?? '')) || width;
}

function namesIn(directive: Token, clause: string): string[] {
  return openMpWords(directive)
    .flatMap(({ text, next }) => (text === clause && next ? range(next, next.partner) : []))
    .map(({ text }) => text);
}

/** Heap memory that one lane frees may go to the next, which would look like a dependence. */
function mayAllocate(call: Call, module: Module, seen = new Set<string>()): boolean {
  const name = calleeName(call);
  if (seen.has(name) || NEVER_ALLOCATES.test(name)) return false;
  seen.add(name);
  const callee = module.function(name);
  if (!callee) return true;
  if (callee.isDefined)
    return callee.body.instructions.some((each) => isCall(each) && mayAllocate(each, module, seen));
  const types = [callee.header.returnType, ...call.args.map(({ type }) => type)];
  return isStackSave(call) || types.some(({ kind }) => kind === 'ptr');
}
