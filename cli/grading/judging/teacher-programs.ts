/** Builds the checker and runs the generators, once for a class. Their results are kept in the cache. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { describeFailure } from '../../harness/failures.js';
import { inputOf, record, type Recording, type RunConfig } from '../../harness/recording.js';
import { build } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { path } from '../../toolchain/host/host.js';
import { stripColours } from '../../toolchain/source/diagnostics.js';
import type { Generator, Spec, TeacherProgram } from '../spec/spec.js';
import { isStored, MAX_INPUT_BYTES, store } from '../spec/stored.js';

/** A spec's limits are for programs with several threads, and may be tight on purpose. */
const TIME_FACTOR = 3;
const LEAST = { seconds: 10, memoryBytes: 1 << 30 };

/** @throws UsageError if one does not build, or a generator fails. */
export async function prepareTeacherPrograms(spec: Spec, signal?: AbortSignal): Promise<void> {
  const { checker, generators } = spec.teacherPrograms;
  if (checker && !isStored(checker.digest))
    store(await moduleOf(checker, 'checker', signal), checker.digest);
  const programs = new Map<string, Program>();
  for (const generator of generators) {
    if (isStored(generator.key)) continue;
    const { digest, name } = generator.program;
    const program =
      programs.get(digest) ??
      (await compileProgram(await moduleOf(generator.program, 'generator', signal), name));
    programs.set(digest, program);
    store(await generate(program, generator, spec, signal), generator.key);
  }
}

export function teacherLimits({ limits }: Spec): RunConfig['limits'] {
  return {
    seconds: Math.max(TIME_FACTOR * limits.time, LEAST.seconds),
    memoryBytes: Math.max(limits.memory, LEAST.memoryBytes),
    outputBytes: MAX_INPUT_BYTES,
    fileBytes: MAX_INPUT_BYTES,
  };
}

/** With one core and pinned clocks and random numbers, it does the same on every machine. */
export function runTeacherProgram(program: Program, config: RunConfig): Promise<Recording> {
  return record(program, config, { threads: 1, cores: 1, isSerial: true });
}

export const readable = (bytes: string): string => Buffer.from(bytes, 'latin1').toString().trim();

async function moduleOf(
  { name, source }: TeacherProgram,
  role: string,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const [cwd, base] = [path.dirname(source), path.basename(source)];
  try {
    return (await build({ sources: [base], cwd, sequential: true, signal })).module;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const diagnostics = stripColours(error.diagnostics).trimEnd();
    throw new UsageError(`the ${role} ${name} does not build:\n${diagnostics}`);
  }
}

async function generate(
  program: Program,
  { program: { name }, args, test }: Generator,
  spec: Spec,
  signal: AbortSignal | undefined,
): Promise<Buffer> {
  const config = {
    args: ['generator', ...args],
    environment: {},
    openInput: inputOf(new Uint8Array(0)),
    files: () => [],
    limits: teacherLimits(spec),
    signal,
  };
  const run = await runTeacherProgram(program, config);
  const failure = describeFailure(run, config) ?? mistakeOf(run);
  if (failure === undefined)
    return Buffer.from(run.writes.map(({ text }) => text).join(''), 'latin1');
  throw new UsageError(
    `the generator ${name} fails for the test "${test}": ${failure}\n${readable(run.stderr)}`.trimEnd(),
  );
}

function mistakeOf({ outcome, writes, files }: Recording): string | undefined {
  if (outcome.kind === 'exit' && outcome.code !== 0) return `it ended with code ${outcome.code}`;
  if (writes.length > 0) return undefined;
  const [file] = files.keys();
  return file === undefined
    ? 'it printed nothing'
    : `it wrote the file ${file}, but it must print the input`;
}
