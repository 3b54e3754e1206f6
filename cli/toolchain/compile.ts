/** From a source file to an object file, through the cache. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { BuildError } from './build-error.js';
import type { CompileContext } from './context.js';
import { translate } from './front-end.js';
import { noteConstructs } from './ir/construct-notes.js';
import {
  exportedNames,
  hasAssembly,
  sumsFloatsInRegions,
  tentativeGlobals,
} from './ir/findings.js';
import { findKnownDifferences } from './ir/known-differences.js';
import { Module } from './ir/model/module.js';
import { largeArrayBytes } from './ir/passes/large-arrays.js';
import { runPasses } from './ir/passes/table.js';
import { type CompiledSource, ObjectCacheEntry } from './object-cache.js';
import type { Source } from './sources.js';
import { TARGET_FLAGS, unwindingFlags } from './target.js';
import { runTool } from './tools.js';
import { gccFuses } from './x86-features.js';

const BACK_END_FLAGS = [
  ...TARGET_FLAGS,
  '-fwasm-exceptions',
  // That pass would rewrite calls on the assumption that LLVM's own runtime answers them.
  ...['-mllvm', '-openmp-opt-disable', '-Wno-unused-command-line-argument', '-Wno-pass-failed'],
  '-fno-crash-diagnostics',
  // As in gcc, a function's large arrays take stack only while it runs.
  ...['-mllvm', '-inline-max-stacksize=4096'],
];

const SPEED_FLAGS = [
  '-O3',
  // V8 checks for interrupts in each round of a loop, and its own unrolling shares no addresses.
  ...['-unroll-partial-threshold=300', '-unroll-max-count=8'].flatMap((each) => ['-mllvm', each]),
];

/** Optimised IR in which each access is still one that the source makes. */
const SCALAR_IR_FLAGS = [
  ...['-O2', '-fno-vectorize', '-fno-slp-vectorize', '-fno-unroll-loops'],
  ...['-mllvm', '-disable-loop-idiom-all'],
  ...['-fno-discard-value-names', '-S', '-emit-llvm', '-o', '-'],
];

export async function compile(source: Source, context: CompileContext): Promise<CompiledSource> {
  const entry = new ObjectCacheEntry(source, context);
  const cached = entry.load();
  if (cached) return cached;

  const translation = await translate(source, context);
  const { language, diagnostics, dependencies, texts } = translation;
  const module = new Module(translation.ir);
  // The assembler can include any file, and does not go through the overlay that confines clang.
  if (context.isConfined && hasAssembly(module))
    throw new BuildError(`${source.file}: error: assembly is not allowed in a submission\n`);
  const findings = {
    language,
    diagnostics,
    staticBytes: largeArrayBytes(module),
    tentativeGlobals: tentativeGlobals(module),
    exportedNames: exportedNames(module),
    sumsFloats: sumsFloatsInRegions(module),
    knownDifferences: context.findsKnownDifferences
      ? findKnownDifferences(module, gccFuses(context.flags.x86))
      : [],
  };
  if (context.notesConstructs) noteConstructs(module, await translation.preprocess());

  const runBackEnd = async (input: Module, flags: string[]): Promise<string> => {
    const { compiler, signal, isConfined } = context;
    const { succeeded, stdout, stderr } = await runTool(
      'clang',
      [...BACK_END_FLAGS, ...unwindingFlags(compiler?.major), ...flags, '-x', 'ir', '-'],
      { input: input.toString(), compiler, signal, isWatched: isConfined },
    );
    if (!succeeded) throw new BuildError(diagnostics + describeBackEndFailure(source, stderr));
    return stdout;
  };
  const { instrumentation, flags, ownNames: clashingNames = [] } = context;
  const optimises =
    context.tuning && (/^-O[23]$/.test(flags.optimisation) || instrumentation?.optimises === true);
  const steps = {
    runPasses: (input: Module): void => runPasses(input, { optimises, clashingNames }),
    optimise: async (input: Module): Promise<Module> =>
      new Module(await runBackEnd(input, SCALAR_IR_FLAGS)),
  };
  if (!instrumentation) steps.runPasses(module);
  const finished = (await instrumentation?.rewrite(module, texts, steps)) ?? module;
  const level = instrumentation?.optimises
    ? ['-O1']
    : optimises
      ? SPEED_FLAGS
      : [flags.optimisation];
  const object = path.join(context.scratch, `${randomUUID()}.o`);
  await runBackEnd(finished, [...level, '-c', '-o', object]);
  return entry.store(fs.readFileSync(object), findings, dependencies);
}

function describeBackEndFailure({ file }: Source, output: string): string {
  const reason = /error: (.*)/.exec(output)?.[1] ?? output.trim();
  const hint = /<inline asm>|for constraint/.test(output)
    ? ' (assembly for another processor cannot run here. That is a limit of omp-wasm; write it in C, and read the time with omp_get_wtime())'
    : '';
  return `${file}: error: cannot be compiled to WebAssembly: ${reason}${hint}\n`;
}
