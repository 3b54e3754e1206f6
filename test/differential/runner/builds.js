/**
 * The ways to build and run a program, `{ file, threads, flags, args }`. Each run gives the `name` of
 * its build, its `stdout`, and a `problem` if it did not build or did not end with code 0.
 */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { execa } from 'execa';

const { build, BuildError, run } = createRequire(import.meta.url)('../../../dist/index.cjs');

/** Only catches a hang. */
const LIMIT_SECONDS = 30;
const SANITIZERS = [
  '-O0',
  '-fsanitize=undefined,address,float-cast-overflow',
  '-fno-sanitize-recover=all',
];

export function writeSource(extension, source) {
  const file = `program.${extension}`;
  fs.writeFileSync(file, source);
  return file;
}

export async function runWithGcc(program, seconds = LIMIT_SECONDS) {
  const problem = await buildNatively(program, ['-O2']);
  return {
    name: 'gcc',
    ...(problem ? { stdout: '', problem } : await runNatively(program, seconds)),
  };
}

/** Unoptimised, with the pragmas ignored, and the routines from libgomp. */
export async function runSequentially(program) {
  const flags = ['-O0', '-fno-openmp', '-pthread', '-Wl,--no-as-needed', '-lgomp'];
  return { ...(await runWithGcc({ ...program, flags })), name: 'gcc without OpenMP' };
}

export async function runWithSanitizers(program) {
  const problem = await buildNatively(program, SANITIZERS);
  if (problem) return [{ name: 'gcc with sanitizers', stdout: '', problem }];
  const runs = [];
  for (const threads of [1, 3, 8]) {
    const result = await runNatively({ ...program, threads }, LIMIT_SECONDS);
    runs.push({ name: `gcc with sanitizers on ${threads} threads`, ...result });
  }
  return runs;
}

export async function runWithOmpWasm(program) {
  return [
    { name: 'omp-wasm', ...(await buildAndRun(program, [])) },
    { name: 'omp-wasm --no-tuning', ...(await buildAndRun(program, ['--no-tuning'])) },
  ];
}

async function buildAndRun({ file, threads, flags = [], args }, ownFlags) {
  try {
    const { module } = await build({ sources: [file], flags: ['-w', ...flags, ...ownFlags] });
    const result = await run({ module, threads, args, timeoutSeconds: LIMIT_SECONDS });
    const { exitCode, outcome, stdout, stderr } = result;
    return {
      stdout,
      problem:
        exitCode === 0 ? undefined : `exit code ${exitCode}, ${JSON.stringify(outcome)}\n${stderr}`,
    };
  } catch (error) {
    return {
      stdout: '',
      problem: error instanceof BuildError ? `does not build:\n${error.diagnostics}` : error.stack,
    };
  }
}

/** Returns the problem, if there is one. */
async function buildNatively({ file, flags = [] }, ownFlags) {
  const compiler = file.endsWith('.c') ? 'gcc' : 'g++';
  const args = [...ownFlags, '-fopenmp', '-w', '-pipe', ...flags, file, '-o', 'native'];
  const { failed, code, stderr } = await execa(compiler, args, { reject: false });
  if (code === 'ENOENT') throw new Error(`${compiler} is not installed`);
  return failed ? `does not build:\n${stderr}` : undefined;
}

async function runNatively({ threads, args = [] }, seconds) {
  const { failed, timedOut, shortMessage, stdout, stderr } = await execa(
    path.resolve('native'),
    args,
    {
      env: {
        OMP_NUM_THREADS: String(threads),
        OMP_WAIT_POLICY: 'passive',
        ASAN_OPTIONS: 'detect_leaks=0',
      },
      reject: false,
      stripFinalNewline: false,
      timeout: seconds * 1000,
    },
  );
  return { stdout, timedOut, problem: failed ? `${shortMessage}\n${stderr}` : undefined };
}
