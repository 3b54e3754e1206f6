/** A published lab gives the verdicts of `check`. With `--mode full`, every sample submission is compared. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { judgePublished } from '../../../../cli/grading/published/judge-published.ts';
import { publishLab } from '../../../../cli/grading/published/publish-lab.ts';
import { listFolder } from '../../../../cli/toolchain/source/folders.ts';
import { ompWasm, ROOT } from '../../../helpers/omp-wasm.js';

const LABS = path.join(ROOT, 'samples', 'labs');
const all = fs
  .readdirSync(LABS)
  .flatMap((lab) => fs.readdirSync(path.join(LABS, lab, 'class')).map((name) => [lab, name]));
const cases = import.meta.env.MODE === 'full' ? all : [['dot-product', 'lucky-race.c']];

function filesOf(place) {
  const isFolder = fs.statSync(place).isDirectory();
  const folder = isFolder ? place : path.dirname(place);
  return (isFolder ? listFolder('.', place) : [path.basename(place)]).map((name) => ({
    name,
    text: fs.readFileSync(path.join(folder, name), 'utf8'),
  }));
}

test.each(cases)('%s: %s', async (lab, name) => {
  const [spec, place] = [path.join(LABS, lab, 'lab.yaml'), path.join(LABS, lab, 'class', name)];
  const { bytes, outline } = await publishLab(spec, [], {});
  const { signal } = new AbortController();
  const { checks } = await judgePublished(bytes, filesOf(place), { signal });
  const { stdout } = await ompWasm([
    'check',
    place,
    '--as',
    'single',
    '--spec',
    spec,
    '--json',
    '-',
  ]);
  const [graded] = JSON.parse(stdout).submissions;

  // The gates are judged on other tests if some are hidden.
  const names = outline.tests.map((each) => each.name);
  const hasHidden = graded.checks.some(({ hidden }) => hidden);
  const compared = (all) =>
    all
      .filter((check) => (hasHidden ? names.includes(check.name) : check.name !== 'speed-up'))
      .map(({ name, verdict, score, maxScore }) => ({ name, verdict, score, maxScore }));
  expect(compared(checks).length).toBeGreaterThanOrEqual(names.length);
  expect(compared(checks)).toEqual(compared(graded.checks));
});
