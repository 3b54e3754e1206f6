/** A child process, which checks each job that it is sent in its working folder. */
import { execa } from 'execa';
import { generateProgram, sourceOf } from '../generator/program.js';
import {
  runSequentially,
  runWithGcc,
  runWithOmpWasm,
  runWithSanitizers,
  writeSource,
} from './builds.js';
import { findDifferences } from './differences.js';

/** Three functions and not ten, as most of the time goes in compiling. */
const CSMITH_OPTIONS = ['--max-funcs', '3'];
const CSMITH_FLAGS = ['-I', process.env.CSMITH_INCLUDE ?? '/usr/include/csmith'];
/** A csmith program ends within milliseconds, or else hardly ever. */
const CSMITH_SECONDS = 1;

process.on('message', (job) => {
  (job.type === 'csmith' ? checkCsmith(job) : checkGenerated(job)).then(
    (result) => process.send(result),
    (error) => process.send({ error: error.shortMessage ?? error.message }),
  );
});

/**
 * Starting compilers and threads costs more than a program does, so a batch is built as one file.
 * If that differs, its programs are tried alone, to keep the smallest file that shows it.
 */
async function checkGenerated(job) {
  const programs = job.seeds.map((seed) => generateProgram(seed, job.kinds));
  const together = await check(programs, job);
  if (!together || programs.length === 1) return { failures: together ? [together] : [] };

  const isNamed = ({ pieces }) => pieces.some(({ label }) => together.labels.includes(label));
  const suspects = together.ranToEnd ? programs.filter(isNamed) : programs;
  const failures = [];
  for (const program of suspects) failures.push((await check([program], job)) ?? together);
  const alone = failures.filter((failure) => failure !== together);
  const isExplained = alone.length > 0 && (!together.ranToEnd || alone.length === suspects.length);
  return { failures: isExplained ? alone : [...alone, together] };
}

/** Returns a failure, or undefined. */
async function check(programs, { threads, sanitize }) {
  const [{ seed, extension }] = programs;
  const name = `seed-${seed}${programs.length > 1 ? `-to-${programs.at(-1).seed}` : ''}.${extension}`;
  const source = sourceOf(programs.flatMap(({ pieces }) => pieces));
  const program = { file: writeSource(extension, source), threads };
  const expected = await runWithGcc(program);
  const others = await (sanitize ? runWithSanitizers : runWithOmpWasm)(program);
  const found = findDifferences(expected, others);
  if (!found) return undefined;
  // gcc has faults too. It is outvoted if its own unoptimised sequential build agrees with both of ours.
  const mayBeGccs = programs.length === 1 && !sanitize;
  const isGccs = mayBeGccs && !findDifferences(await runSequentially(program), others);
  return { name, source, threads, isGccs, ...found };
}

async function checkCsmith({ seeds: [seed], threads }) {
  const { stdout: source } = await execa('csmith', ['--seed', String(seed), ...CSMITH_OPTIONS], {
    stripFinalNewline: false,
  });
  // With this argument a program prints its checksum after each variable.
  const program = { file: writeSource('c', source), threads, flags: CSMITH_FLAGS, args: ['1'] };
  const expected = await runWithGcc(program, CSMITH_SECONDS);
  if (expected.timedOut) return { isLeftOut: true };
  const found = findDifferences(expected, await runWithOmpWasm(program));
  return { failures: found ? [{ name: `csmith-${seed}.c`, source, threads, ...found }] : [] };
}
