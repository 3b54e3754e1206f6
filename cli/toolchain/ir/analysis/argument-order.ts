/** Finds calls whose result depends on the order in which their arguments are evaluated. */
import type { Body } from '../model/body.js';
import {
  type Call,
  calleeName,
  type Instruction,
  isCall,
  isLifetimeMarker,
  isMemoryAccess,
} from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { globalName, type Value } from '../model/values.js';
import { localName, withoutNumber } from './clang-names.js';

/** The library's functions that answer otherwise at each call: random numbers, input and output. */
const STATEFUL =
  /^((rand(om|_r)?|[delmnj]rand48|f?getc|getchar|[fs]?scanf|fgets|strtok(_r)?|f?printf|f?puts|putchar)$|_ZNSt3__1\w*(_distribution|_engine)\w*clB?\w*$|_ZNSt3__113basic_istream)/;
/** The variables in which clang keeps an argument that is passed by address. */
const TEMPORARIES = ['ref.tmp', 'agg.tmp'];

export class ArgumentOrder {
  private readonly known = new Map<string, boolean>();

  /** @param users The functions written in the user's files. */
  constructor(
    private readonly module: Module,
    private readonly users: ReadonlySet<IrFunction>,
  ) {}

  matters(call: Call, { body }: IrFunction): boolean {
    // In `cout << f() << g()` the first argument is the chain so far, which C++17 evaluates first.
    const isChain = calleeName(call).startsWith('_Z') && call.args[0]?.type.kind === 'ptr';
    const args = call.args.slice(isChain && isCall(body.definitionOf(call.args[0]?.value)) ? 1 : 0);
    if (args.length < 2) return false;
    const trees = args.map(({ value }) => expressionOf(value, call, body));
    const conflicts = (writer: Instruction, other: Instruction): boolean => {
      if (writer === other) return false;
      if (writer.opcode === 'load')
        return (
          other.opcode === 'load' && isUpdated(writer.pointer, other.pointer, writer, call, body)
        );
      if (!isCall(writer) || !this.hasEffects(writer)) return false;
      if (other.opcode !== 'load') return isCall(other) && this.hasEffects(other);
      const { text } = other.pointer;
      const global = this.module.variable(globalName(other.pointer));
      const isWritten =
        global &&
        this.module.function(calleeName(writer))?.mentions.some(({ name }) => name === global.name);
      return isWritten === true || writer.args.some(({ value }) => value.text === text);
    };
    return trees.some((writers) =>
      trees.some(
        (others) => others !== writers && writers.some((a) => others.some((b) => conflicts(a, b))),
      ),
    );
  }

  private hasEffects(call: Call): boolean {
    const name = calleeName(call);
    const callee = this.module.function(name);
    if (!callee || !this.users.has(callee)) return STATEFUL.test(name);
    if (!this.known.has(name)) {
      // A recursive call adds no effect of its own.
      this.known.set(name, false);
      this.known.set(
        name,
        callee.body.instructions.some((each) => this.isEffect(each, callee)),
      );
    }
    return this.known.get(name) === true;
  }

  private isEffect(instruction: Instruction, { name, body }: IrFunction): boolean {
    if (isCall(instruction)) return this.hasEffects(instruction);
    if (!isMemoryAccess(instruction) || instruction.opcode === 'load') return false;
    const base = body.baseOf(instruction.pointer);
    // A constructor fills in its object, and a function its result.
    const fillsIn = /^_ZN\w+C[12]E/.test(name) || localName(base) === 'agg.result';
    return !body.isLocal(base) && !(fillsIn && base.kind === 'local');
  }
}

/** The loads and calls that compute an argument. */
function expressionOf(argument: Value, call: Call, body: Body): Instruction[] {
  const found = new Set([body.definitionOf(argument)]);
  for (const instruction of found) {
    for (const { value } of instruction?.operands ?? []) found.add(body.definitionOf(value));
    if (!TEMPORARIES.includes(withoutNumber(localName(instruction?.result)))) continue;
    for (const use of body.usesOf(instruction?.result))
      if (use.index < call.index && !isLifetimeMarker(use)) found.add(use);
  }
  return [...found].filter((each) => each?.opcode === 'load' || isCall(each));
}

/** As `i` is in `f(i++, i)`. */
function isUpdated(
  variable: Value,
  other: Value,
  load: Instruction,
  call: Call,
  body: Body,
): boolean {
  return (
    variable.text === other.text &&
    body.instructions
      .slice(load.index, call.index)
      .some((each) => each.opcode === 'store' && each.pointer.text === variable.text)
  );
}
