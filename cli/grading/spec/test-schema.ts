/** The keys of one entry in a spec's `tests`. */
import * as z from 'zod';
import { VISIBILITIES } from '../result.js';
import { amount, fileName, list, text, whole, words, yesOrNo } from './values.js';

const args = list(text, { split: words }).default([]);

const generate = z.strictObject(
  {
    source: z
      .string('expected the name of a C or C++ file')
      .describe('A C or C++ program beside the spec, as a file or a folder'),
    args: args.describe("The generator's arguments"),
    file: fileName
      .optional()
      .describe('Gives the input as a file of this name, and not as standard input'),
  },
  'expected a program and its arguments, as in { source: make_input.c, args: [1000] }',
);

const test = z.strictObject({
  name: text.optional(),
  folder: text
    .optional()
    .describe('A folder beside the spec. Each NAME.in is a test, with NAME.out or NAME.ans'),
  args: args.describe("The program's arguments"),
  stdin: text.optional().describe("The program's standard input"),
  stdinFile: z.string().optional().describe('A file beside the spec that holds the standard input'),
  generate: generate.optional().describe('A program that prints the input'),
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
  hidden: yesOrNo.optional().describe('Students see only its name, verdict and points'),
  visibility: z
    .enum(VISIBILITIES, `expected one of ${VISIBILITIES.join(', ')}`)
    .optional()
    .describe(
      'When Gradescope shows it; by default never for a hidden test, and always for others',
    ),
  raw: yesOrNo
    .default(false)
    .describe("Keeps the byte-order marks, UTF-16 and Windows's line ends in its files"),
});

export const tests = list(test, { ifEmpty: 'expected at least one test' });

export type TestEntry = z.output<typeof test>;
