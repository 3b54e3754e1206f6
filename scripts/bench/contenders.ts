/** omp-wasm and the native compilers that it is measured against, behind one interface. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';

export const BENCH_FOLDER = path.join(packageRoot, 'scripts', 'bench');
export const OMP_WASM = [process.execPath, path.join(packageRoot, 'dist', 'main.cjs')] as const;

export type Command = readonly [string, ...string[]];

export interface Contender {
  name: string;
  /** @param inputs Sources and flags. */
  buildCommand(inputs: string[], output: string): Command;
  runCommand(output: string): Command;
}

/** A version of omp-wasm. */
export interface Version extends Contender {
  /** Its dist/main.cjs. */
  script: string;
}

export interface Run {
  stdout: string;
  stderr: string;
  seconds: number;
}

/** The setting that Archer's manual recommends. */
const TSAN_OPTIONS = 'ignore_noninstrumented_modules=1';

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'omp-wasm-bench-'));

export const ompWasm = versionAt(OMP_WASM[1]);

export function versionAt(script: string): Version {
  return {
    name: 'omp-wasm',
    script,
    buildCommand: (inputs, output) => [process.execPath, script, 'build', ...inputs, '-o', output],
    runCommand: (output) => [process.execPath, script, 'run', output, '--'],
  };
}

export const gcc = native('gcc', 'gcc', 'g++');
export const gccAtBest = native('gcc -O3 -march=native', 'gcc', 'g++', '-O3', '-march=native');
export const clang = native('clang', 'clang-22', 'clang++-22');
/** Archer teaches ThreadSanitizer about OpenMP. Without it, false alarms would fail a kernel. */
export const archer = native(
  'Archer',
  'clang-22',
  'clang++-22',
  '-g',
  '-fsanitize=thread',
  '-Wl,--no-as-needed,-rpath,/usr/lib/llvm-22/lib',
  '-larcher',
);

function native(name: string, c: string, cxx: string, ...flags: string[]): Contender {
  return {
    name,
    buildCommand: (inputs, output) => [
      inputs.some((input) => /\.(cc|cpp)$/.test(input)) ? cxx : c,
      '-O2',
      '-fopenmp',
      ...flags,
      ...inputs,
      '-o',
      output,
      '-lm',
    ],
    runCommand: (output) => [output],
  };
}

export async function isInstalled(contender: Contender): Promise<boolean> {
  return build(contender, program('hello.c')).then(
    () => true,
    () => false,
  );
}

export function program(name: string): string {
  return path.join(BENCH_FOLDER, 'programs', name);
}

/** Returns the command that runs the program. */
export async function build(
  contender: Contender,
  inputs: string | string[],
  cwd?: string,
): Promise<Command> {
  const output = path.join(scratch, randomUUID());
  await run(contender.buildCommand([inputs].flat(), output), 1, cwd);
  return contender.runCommand(output);
}

/** Output goes to a file, as a reader of a pipe would take a core from the program. */
export async function run([file, ...args]: Command, threads = 1, cwd?: string): Promise<Run> {
  const output = path.join(scratch, 'stdout');
  const fd = fs.openSync(output, 'w');
  try {
    const { stderr, durationMs } = await execa(file, args, {
      // Extra certificates would double the time of a bare Node, which would make omp-wasm look better.
      env: { OMP_NUM_THREADS: String(threads), NODE_EXTRA_CA_CERTS: undefined, TSAN_OPTIONS },
      cwd,
      stdin: 'ignore',
      stdout: fd as 1,
    });
    return { stdout: fs.readFileSync(output, 'utf8'), stderr, seconds: durationMs / 1000 };
  } finally {
    fs.closeSync(fd);
  }
}
