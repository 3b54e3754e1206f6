/**
 * Runs LLVM's optimiser and code generator on a module. No flag here overrides a check of legality:
 * each switches a transformation off, or moves a limit on its cost.
 */
import { BuildError } from '../build-error.js';
import type { CompileContext } from '../context.js';
import { host } from '../host/host.js';
import { isReducible } from './analysis/loops.js';
import { Module } from './model/module.js';
import type { Source } from '../source/sources.js';
import { TARGET_FLAGS, unwindingFlags } from '../target.js';

// prettier-ignore
const COMMON_FLAGS = [
  ...TARGET_FLAGS,
  '-fwasm-exceptions', '-fno-crash-diagnostics', '-Wno-unused-command-line-argument', '-Wno-pass-failed',
  // That pass would rewrite calls on the assumption that they go to LLVM's OpenMP runtime.
  '-mllvm', '-openmp-opt-disable',
  // As in gcc, a function's large arrays take stack only while it runs.
  '-mllvm', '-inline-max-stacksize=4096',
];

// prettier-ignore
export const TUNED_FLAGS = [
  '-O3',
  // V8 checks for interrupts in every iteration, and when it unrolls it computes each address anew.
  '-mllvm', '-unroll-partial-threshold=300', '-mllvm', '-unroll-max-count=8',
  // A search leaves its loop in two places.
  '-mllvm', '-unroll-runtime-multi-exit',
  // A check for overlap that covers a whole nest of loops fails when they work on one matrix.
  '-mllvm', '-hoist-runtime-checks=false',
];

/** For IR that was optimised before it got its checks. Loops without checks can be vectorised. */
const CHECKED_FLAGS = ['-O1', '-fvectorize'];

/**
 * The search for cycles with two entries takes time and memory by the square of a function's blocks.
 * These flags leave it out, along with every pass that could make such a cycle.
 */
// prettier-ignore
const MANY_BLOCKS_FLAGS = [
  '-O1', '-Xclang', '-disable-llvm-passes', '-mllvm', '-wasm-disable-fix-irreducible-control-flow-pass',
  '-mllvm', '-disable-early-taildup', '-mllvm', '-disable-tail-duplicate', '-mllvm', '-disable-branch-fold',
  '-mllvm', '-disable-cgp',
];
const MANY_BLOCKS = 3000;

export function flagsForChecked(module: Module): string[] {
  const { definitions, functions } = module;
  const hasManyBlocks = definitions.some(
    (each) =>
      module.attributesOf(each.header).includes('optnone') && each.body.blocks.length > MANY_BLOCKS,
  );
  // Exceptions and `setjmp` get more jumps in the code generator.
  const isSafe = (): boolean =>
    !functions.some(({ name, header }) => header.hasPersonality || name.includes('setjmp')) &&
    definitions.every(({ body }) => isReducible(body));
  return hasManyBlocks && isSafe() ? MANY_BLOCKS_FLAGS : CHECKED_FLAGS;
}

// prettier-ignore
const SCALAR_IR_FLAGS = [
  '-O2', '-fno-vectorize', '-fno-slp-vectorize', '-fno-unroll-loops', '-mllvm', '-disable-loop-idiom-all',
  // Checks make a loop's test look too large to move to its end, which the later passes need.
  '-mllvm', '-rotation-max-header-size=100',
  '-fno-discard-value-names', '-S', '-emit-llvm', '-o', '-',
];

/** The first half of a link-time build inlines and simplifies, and leaves loops rolled and scalar. */
// prettier-ignore
const SIMPLIFYING_FLAGS = [
  ...TUNED_FLAGS, '-flto=thin', '-fno-discard-value-names', '-S', '-emit-llvm', '-o', '-',
];

export class BackEnd {
  /** @param warnings The front end's warnings, to show if the back end fails. */
  constructor(
    private readonly source: Source,
    private readonly warnings: string,
    private readonly context: CompileContext,
  ) {}

  /** Gives optimised IR in which each access is still one that the source makes. */
  async optimise(module: Module): Promise<Module> {
    return new Module(await this.run(module, SCALAR_IR_FLAGS));
  }

  async simplify(module: Module): Promise<Module> {
    return new Module(await this.run(module, SIMPLIFYING_FLAGS));
  }

  async writeObject(module: Module, levelFlags: string[], file: string): Promise<void> {
    await this.run(module, [...levelFlags, '-c', '-o', file]);
  }

  private async run(module: Module, flags: string[]): Promise<string> {
    const { compiler, signal, isConfined } = this.context;
    const { succeeded, stdout, stderr } = await host.runTool(
      'clang',
      [...COMMON_FLAGS, ...unwindingFlags(compiler?.major), ...flags, '-x', 'ir', '-'],
      { input: module.toString(), compiler, signal, limitsMemory: isConfined },
    );
    if (!succeeded) throw new BuildError(this.warnings + describeFailure(this.source, stderr));
    return stdout;
  }
}

function describeFailure({ file }: Source, output: string): string {
  const reason = /error: (.*)/.exec(output)?.[1] ?? output.trim();
  const hint = /<inline asm>|for constraint/.test(output)
    ? ' (assembly for another processor cannot run here. That is a limit of omp-wasm; write it in C, and read the time with omp_get_wtime())'
    : '';
  return `${file}: error: cannot be compiled to WebAssembly: ${reason}${hint}\n`;
}
