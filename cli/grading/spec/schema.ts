/** The keys of a lab spec. It is a released format: keys may be added, but not changed. */
import * as z from 'zod';
import { MAX_THREADS } from '../../../libomp-shim/settings/settings.js';
import { MAX_RANKS } from '../../../mpi/layout.js';
import { MAX_OPEN_FILES } from '../../../runtime-wasm/abi.js';
import { MAX_CORES } from '../../analysis/predict/cores.js';
import { EXPECTED, parsePattern } from '../../support/quantities.js';
import { unknownWordIn } from './constructs.js';
import { flags } from './flags.js';
import { tests } from './test-schema.js';
import {
  amount,
  asBoolean,
  completeJsonSchema,
  duration,
  fileName,
  list,
  parsed,
  size,
  text,
  whole,
  yesOrNo,
} from './values.js';

const counts = (most: number): z.ZodType<number[]> =>
  list(whole(1, most), {
    split: (given) => given.match(/[^\s,]+/g) ?? [],
    ifEmpty: 'expected at least one number',
  });

const constructs = list(
  z.string('expected text').superRefine((given, context) => {
    const word = unknownWordIn(given);
    if (word !== undefined)
      context.addIssue(`"${word}" is not an OpenMP directive, clause or routine`);
  }),
  // A comma inside brackets belongs to the clause.
  { split: (given) => given.split(/,(?![^(]*\))/).map((item) => item.trim()) },
);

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
  tests: tests
    .optional()
    .describe("Smaller input to use in place of the spec's tests. Their output is not compared"),
  fixes: yesOrNo
    .optional()
    .describe("Look for checked fixes of races, and show them in students' feedback"),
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
    threads: counts(MAX_THREADS)
      .default([1, 2, 4])
      .describe('Thread counts; each test runs with each of them'),
    ranks: counts(MAX_RANKS)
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
    provided: list(z.string('expected the name of a file or folder'))
      .optional()
      .describe(
        "Your files and folders. They are built with every submission and the reference, and replace a student's copy",
      ),
    handIn: list(fileName)
      .optional()
      .describe(
        'With provided: the files that students write. A provided file of such a name is only starter code',
      ),
    flags: flags.default([]).describe("gcc's flags, for submissions and the reference"),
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
    checker: z
      .string('expected the name of a C or C++ file')
      .optional()
      .describe(
        'A program that judges the output: `checker input answer feedback_dir < output`, with exit code 42 or 43',
      ),
    exact: yesOrNo.default(false).describe('Compare byte for byte'),
    speedup: speedup.optional(),
    scaling: scaling.optional().describe('A minimum predicted speed-up, the same on any machine'),
    diagnose: z
      .preprocess(
        asBoolean,
        z.union(
          [z.boolean(), diagnose],
          'expected true, false, or the keys threads, time, tests and fixes',
        ),
      )
      .default(true)
      .describe('Whether and how to look for data races and deadlocks'),
    penalties: penalties
      .optional()
      .describe('The part of the points that each of these verdicts costs; by default 100%'),
    tests: tests.prefault([{}]),
  })
  .meta({ title: 'omp-wasm lab spec' });

export type SpecFile = z.output<typeof specSchema>;

export function specJsonSchema(): unknown {
  return z.toJSONSchema(specSchema, {
    io: 'input',
    target: 'draft-7',
    override: completeJsonSchema,
  });
}
