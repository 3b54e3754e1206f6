/**
 * Checks mutants of each sample lab: a few of two labs in `npm test`, and over 200 in `npm run mutation`.
 * MUTATION_SEED gives other mutants, and MUTATION_MAIN names another version's main.cjs to judge them.
 */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { prepareTeacherPrograms } from '../../cli/grading/judging/teacher-programs.ts';
import { loadSpec } from '../../cli/grading/spec/load-spec.ts';
import { folderWith, MAIN, ROOT, spawn } from '../helpers/omp-wasm.js';
import { hasGcc } from '../helpers/oracle.js';
import { isWrong } from './labels.js';
import { mutantsOf, passingPrograms } from './mutants.js';
import { NativeLab } from './native.js';

const { MUTATION_SEED = '1', MUTATION_MAIN = MAIN } = process.env;
const IS_FULL = import.meta.env.MODE === 'full';
/** For each class. A short program may have fewer. */
const FULL_COUNTS = { wrong: 21, harmless: 15 };
const QUICK_COUNTS = { pi: { wrong: 1, harmless: 1 }, 'dot-product': { wrong: 1, harmless: 1 } };
const TIMEOUT = IS_FULL ? 3_600_000 : 110_000;

const LABS = path.join(ROOT, 'samples', 'labs');
const specOf = (lab) => parse(fs.readFileSync(path.join(LABS, lab, 'lab.yaml'), 'utf8'));

/** The full run also checks by values each lab that compares text. */
const classes = fs.readdirSync(LABS).flatMap((lab) => {
  const { match = 'text', exact, checker } = specOf(lab);
  if (!(IS_FULL || lab in QUICK_COUNTS)) return [];
  const matches = IS_FULL && match === 'text' && !exact && !checker ? [match, 'values'] : [match];
  return matches.map((each) => [lab, each]);
});

describe.runIf(hasGcc)('mutants', () => {
  let total = 0;

  test.each(classes)('of %s, by %s', { timeout: TIMEOUT }, async (lab, match) => {
    const cwd = labWithoutClass(lab, match);
    const spec = await loadSpec(path.join(cwd, 'lab.yaml'));
    await prepareTeacherPrograms(spec);
    const keys = specOf(lab);
    const programs = passingPrograms(path.join(LABS, lab), keys);
    expect(programs, 'a C file whose first line says "Passes"').not.toEqual([]);
    const counts = IS_FULL ? FULL_COUNTS : QUICK_COUNTS[lab];
    // What a checker allows beside the answer is up to the checker.
    const wanted = keys.checker ? { ...counts, harmless: 0 } : counts;
    const native = new NativeLab(cwd, keys, spec);
    const mutants = await mutantsOf(programs, native, wanted, `${MUTATION_SEED} ${lab} ${match}`);
    expect(mutants.length).toBeGreaterThanOrEqual(IS_FULL ? 5 : counts.wrong + counts.harmless);
    total += mutants.length;
    const graded = await grade(mutants, cwd);
    if (IS_FULL) console.log(`${lab}, by ${match}: ${summaryOf(graded)}`);

    // A mutant that could not be built or run shows nothing about the comparison.
    const isRight = ({ label, verdict }) =>
      !['build-error', 'internal-error'].includes(verdict) &&
      (verdict === 'pass') === (label === 'harmless');
    const mistakes = graded.filter((mutant) => !isRight(mutant));
    expect(mistakes.length, mistakes.map(describeMutant).join('\n')).toBe(0);
  });

  test.runIf(IS_FULL)('are at least 200 in all', () => {
    expect(total).toBeGreaterThanOrEqual(200);
  });
});

test('a result is wrong if a value is off or added, but not if lines change places', () => {
  const printing = (text) => [{ ending: 0, texts: [text] }];
  const label = (text) => isWrong(printing('a 7\nb 2.50\n'), printing(text));
  expect(['b 2.51\na 7\n', 'a 7\nb 2.5\n'].map(label)).toEqual([false, false]);
  expect(['a 8\nb 2.50\n', 'a 7\nb 2.6\n', 'a 7 7\nb 2.50\n', 'a 7\nb nan\n'].every(label)).toBe(
    true,
  );
});

/**
 * A measured speed-up depends on the machine, so the copy's spec has none. The quick run also has
 * only one thread count, and no search for races.
 */
function labWithoutClass(lab, match) {
  const folder = folderWith();
  const filter = (file) => file !== path.join(LABS, lab, 'class');
  fs.cpSync(path.join(LABS, lab), folder, { recursive: true, filter });
  const spec = {
    ...specOf(lab),
    speedup: undefined,
    ...(!IS_FULL && { threads: [3], diagnose: false }),
    ...(match === 'values' && { match }),
  };
  fs.writeFileSync(path.join(folder, 'lab.yaml'), stringify(spec));
  return folder;
}

async function grade(mutants, cwd) {
  const folder = folderWith(
    Object.fromEntries(mutants.map(({ name, text }) => [`${name}.c`, text])),
  );
  const args = ['check', folder, '--as', 'class', '--spec', 'lab.yaml', '--fresh', '--json', '-'];
  const { stdout, stderr } = await spawn(process.execPath, [MUTATION_MAIN, ...args], {
    cwd,
    timeout: TIMEOUT,
  });
  expect(stdout, stderr).not.toBe('');
  const results = new Map(JSON.parse(stdout).submissions.map((each) => [each.name, each]));
  return mutants.map((mutant) => ({ ...results.get(mutant.name), ...mutant }));
}

function describeMutant({ name, verdict, checks, text }) {
  const { message = '', difference } = checks.find((check) => check.verdict === verdict) ?? {};
  return `${name}: ${verdict} ${message} ${JSON.stringify(difference) ?? ''}\n${text}`;
}

function summaryOf(graded) {
  const counts = {};
  for (const { label, verdict, review } of graded) {
    const key = `${label} → ${verdict}${review ? ' (review)' : ''}`;
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return Object.entries(counts)
    .map(([key, count]) => `${count} ${key}`)
    .join(', ');
}
