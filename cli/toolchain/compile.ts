/** From a source file to an object file, through the cache. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { BuildError } from './build-error.js';
import type { CompileContext } from './context.js';
import { translate } from './front-end.js';
import { noteConstructs } from './ir/construct-notes.js';
import { fixUp } from './ir/fix-ups.js';
import { sumsFloatsInRegions, tentativeGlobals } from './ir/findings.js';
import { largeArrayBytes } from './ir/large-arrays.js';
import { tune } from './ir/tuning/tuning.js';
import { type CompiledSource, ObjectCacheEntry } from './object-cache.js';
import { exportedNames, renameOwn } from './own-names.js';
import type { Source } from './sources.js';
import { TARGET_FLAGS, unwindingFlags } from './target.js';
import { runTool } from './tools.js';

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
  const ir = context.notesConstructs
    ? noteConstructs(translation.ir, await translation.preprocess())
    : translation.ir;
  if (context.isConfined) refuseAssembly(source, ir);
  const runBackEnd = async (input: string, flags: string[]): Promise<string> => {
    const { succeeded, stdout, stderr } = await runTool(
      'clang',
      [...BACK_END_FLAGS, ...unwindingFlags(context.compiler?.major), ...flags, '-x', 'ir', '-'],
      { input, compiler: context.compiler, signal: context.signal, isWatched: context.isConfined },
    );
    if (!succeeded) throw new BuildError(diagnostics + describeBackEndFailure(source, stderr));
    return stdout;
  };

  const { instrumentation, flags } = context;
  const renamed = renameOwn(ir, context.ownNames ?? []);
  const object = path.join(context.scratch, `${randomUUID()}.o`);
  const wantsSpeed =
    context.tuning && (/^-O[23]$/.test(flags.optimisation) || instrumentation?.optimises);
  const tuned = wantsSpeed ? tune(renamed) : renamed;
  const optimise = (text: string): Promise<string> => runBackEnd(text, SCALAR_IR_FLAGS);
  const finished =
    (await instrumentation?.rewrite(tuned, texts, { fixUp, optimise })) ?? fixUp(tuned);
  const level = instrumentation?.optimises
    ? ['-O1']
    : wantsSpeed
      ? SPEED_FLAGS
      : [flags.optimisation];
  await runBackEnd(finished, [...level, '-c', '-o', object]);
  return entry.store(
    fs.readFileSync(object),
    {
      language,
      diagnostics,
      staticBytes: largeArrayBytes(ir),
      tentativeGlobals: tentativeGlobals(ir),
      exportedNames: exportedNames(ir),
      sumsFloats: sumsFloatsInRegions(ir),
    },
    dependencies,
  );
}

/** The assembler can include any file, and does not go through the overlay that confines clang. */
function refuseAssembly({ file }: Source, ir: string): void {
  if (/^module asm |^ .* asm (?:[a-z]+ )*"(?!(?:nop)?")/m.test(ir)) {
    throw new BuildError(`${file}: error: assembly is not allowed in a submission\n`);
  }
}

function describeBackEndFailure({ file }: Source, output: string): string {
  const reason = /error: (.*)/.exec(output)?.[1] ?? output.trim();
  const hint = output.includes('<inline asm>')
    ? ' (assembly for another processor cannot run here)'
    : '';
  return `${file}: error: cannot be compiled to WebAssembly: ${reason}${hint}\n`;
}
