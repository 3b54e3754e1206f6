/** The keys of a lab spec. It is a released format: keys may be added, but not changed. */
import * as z from 'zod';
import { MAX_THREADS } from '../../../libomp-shim/settings/settings.js';
import { MAX_RANKS } from '../../../mpi/layout.js';
import { MAX_OPEN_FILES } from '../../../runtime-wasm/abi.js';
import { MAX_CORES } from '../../analysis/predict/cores.js';
import { EXPECTED, parseBytes, parsePattern, parseSeconds } from '../../support/quantities.js';
import { unknownWordIn } from './constructs.js';

/** YAML reads `stdout: 32` as a number. `loadSpec` restores the text as it was written. */
const text = z.union([z.string(), z.number(), z.boolean()], 'expected text').transform(String);

function parsed<Value>(
  expected: string,
  parse: (given: string) => Value | undefined,
): z.ZodType<Value, string | number | boolean> {
  return text.transform((given, context) => {
    const value = parse(given.trim());
    if (value === undefined) context.addIssue(`expected ${expected}`);
    return value ?? z.NEVER;
  });
}

const whole = (least: number, most: number): z.ZodInt => {
  const message = `expected a whole number from ${least} to ${most}`;
  return z.int(message).min(least, message).max(most, message);
};
const rankCount = whole(1, MAX_RANKS);
const amount = z.number('expected a number').min(0, 'expected a number from 0 up');
const duration = parsed(EXPECTED.seconds, parseSeconds);
const size = parsed(EXPECTED.bytes, parseBytes);
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> =>
  z.array(item, 'expected a list');

const fileName = z
  .string()
  .regex(/^(?![/\\])(?!(.*[/\\])?\.\.?([/\\]|$)).+$/, 'expected a relative name without ".."');
const constructs = list(
  z.string('expected text').superRefine((given, context) => {
    const word = unknownWordIn(given);
    if (word !== undefined)
      context.addIssue(`"${word}" is not an OpenMP directive, clause or routine`);
  }),
);

const test = z.strictObject({
  name: text.optional(),
  args: z
    .union([list(text), text.transform((line) => line.match(/\S+/g) ?? [])], 'expected a list')
    .default([])
    .describe("The program's arguments"),
  stdin: text.optional().describe("The program's standard input"),
  stdinFile: z.string().optional().describe('A file beside the spec that holds the standard input'),
  files: z
    .record(fileName, text)
    .default({})
    .describe('Files to create in the working folder, by name and contents'),
  copy: list(fileName)
    .default([])
    .describe('Files beside the spec to copy into the working folder'),
  env: z
    .record(z.string(), text)
    .default({})
    .describe('All the environment variables that the program gets'),
  stdout: text.optional().describe('The expected output'),
  stdoutFile: z
    .string()
    .optional()
    .describe('A file beside the spec that holds the expected output'),
  outputFiles: z
    .record(fileName, text)
    .default({})
    .describe('Files that the program must write, by name and contents'),
  exitCode: whole(0, 255)
    .optional()
    .describe("The expected exit code; by default 0, or the reference's"),
  points: amount.default(1),
});

const limits = z.strictObject({
  time: duration.prefault('10s').describe('The time limit of each run'),
  memory: size.prefault('512MB').describe('The limit on static data and heap together'),
  output: size.prefault('1MB').describe('The limit on standard output and standard error together'),
  fileSize: size.prefault('16MB').describe('The limit on all that one run writes to files'),
  openFiles: whole(4, MAX_OPEN_FILES).default(64),
  threads: whole(1, MAX_THREADS).default(64),
  buildTime: duration.prefault('60s'),
});

const speedup = z.strictObject({
  min: amount.describe('The minimum speed-up over the sequential build'),
  threads: whole(2, MAX_THREADS)
    .optional()
    .describe("The number of threads; by default the largest in the spec's threads"),
  test: text.optional().describe('The test to time; by default the last'),
  points: amount.default(1),
});

const EXPECTED_MINIMUM = 'expected a number, or a percentage above 0 such as "80%"';
const percentage = z.string().regex(/^(?=.*[1-9])\d+(\.\d+)? ?%$/, EXPECTED_MINIMUM);

const scaling = z.strictObject({
  min: z
    .union([amount, percentage], EXPECTED_MINIMUM)
    .transform((min) => (typeof min === 'number' ? min : { percent: parseFloat(min) }))
    .describe(
      `The minimum predicted speed-up: a number, or a part of the reference's, as in "80%"`,
    ),
  cores: whole(2, MAX_CORES).default(16).describe('The number of cores to predict for'),
  test: text.optional().describe('The test to predict; by default the last'),
  time: duration.optional().describe('The time limit of each run; by default 20 times limits.time'),
  points: amount.default(1),
});

const diagnose = z.strictObject({
  threads: whole(2, MAX_THREADS)
    .optional()
    .describe("The number of threads; by default the largest in the spec's threads"),
  time: duration.optional().describe('The time limit of each run; by default limits.time'),
  tests: list(test)
    .min(1, 'expected at least one test')
    .optional()
    .describe("Smaller input to use in place of the spec's tests. Their output is not compared"),
});

const EXPECTED_PENALTY = 'expected a percentage from 0% to 100%';
const penalty = z
  .string(EXPECTED_PENALTY)
  .regex(/^(100(\.0+)?|\d\d?(\.\d+)?) ?%$/, EXPECTED_PENALTY)
  .transform((given) => parseFloat(given))
  .optional();

const penalties = z.strictObject(
  { 'data-race': penalty, 'not-parallel': penalty, 'missing-construct': penalty },
  'expected verdicts with percentages, as in { data-race: 50% }',
);

export const specSchema = z
  .strictObject({
    name: text.optional(),
    threads: list(whole(1, MAX_THREADS))
      .min(1, 'expected at least one number')
      .default([1, 2, 4])
      .describe('Thread counts; each test runs with each of them'),
    ranks: z
      .union(
        [rankCount.transform((count) => [count]), list(rankCount).min(1)],
        `expected a whole number from 1 to ${MAX_RANKS}, or a list of them`,
      )
      .default([1])
      .describe('MPI rank counts; each test runs with each of them, and with each thread count'),
    limits: limits.prefault({}),
    require: constructs
      .default([])
      .describe(
        'What must be executed, as in "parallel for", "schedule(dynamic)" or "omp_set_lock"',
      ),
    forbid: constructs.default([]).describe('What must not be executed'),
    reference: z
      .string()
      .optional()
      .describe(
        'A solution, as a source file or folder. It gives the expected output of tests that have none',
      ),
    flags: list(text).default([]).describe("gcc's flags, for submissions and the reference"),
    main: z
      .string()
      .optional()
      .describe('The file with the main function to use, if a submission has several'),
    tolerance: amount
      .optional()
      .describe('The relative difference allowed in floating-point numbers'),
    ignore: list(parsed(EXPECTED.pattern, (given) => parsePattern(given)?.source))
      .default([])
      .describe('Regular expressions; output lines that match one are not compared'),
    match: z
      .enum(['text', 'values'], 'expected text or values')
      .default('text')
      .describe(
        'What must be as expected: all of the text, or only the result values, whatever the prompts and labels',
      ),
    exact: z.boolean('expected true or false').default(false).describe('Compare byte for byte'),
    speedup: speedup.optional(),
    scaling: scaling.optional().describe('A minimum predicted speed-up, the same on any machine'),
    diagnose: z
      .union([z.boolean(), diagnose], 'expected true, false, or the keys threads, time and tests')
      .default(true)
      .describe('Whether and how to look for data races and deadlocks'),
    penalties: penalties
      .optional()
      .describe('The part of the points that each of these verdicts costs; by default 100%'),
    tests: list(test).min(1, 'expected at least one test').prefault([{}]),
  })
  .meta({ title: 'omp-wasm lab spec' });

export type SpecFile = z.output<typeof specSchema>;

export function specJsonSchema(): unknown {
  return z.toJSONSchema(specSchema, { io: 'input', target: 'draft-7' });
}
