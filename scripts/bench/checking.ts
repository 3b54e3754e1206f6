/** How long `check` takes on a sample class, against another version of omp-wasm. */
import path from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';
import { OMP_WASM } from './contenders.js';
import { median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

const LABS = ['dot-product', 'row-sums'];

export async function measureChecking({ rounds, filter, otherVersion }: Plan): Promise<void> {
  const printRow = startTable('Checking a class, with no cached results', [
    'Lab',
    'This version, s',
    'The other, s',
    'Ratio',
  ]);
  const scripts = [OMP_WASM[1], ...(otherVersion ? [path.resolve(otherVersion)] : [])];
  for (const lab of LABS.filter((name) => name.includes(filter))) {
    const samples = scripts.map((): number[] => []);
    // The first round may build the libraries, so it is left out.
    for (let round = 0; round <= rounds; round++) {
      for (const [index, script] of scripts.entries()) {
        const seconds = await timeCheck(script, lab);
        if (round > 0) samples[index]?.push(seconds);
      }
    }
    const [own = [], other] = samples;
    const seconds = samples.map((each) => median(each).toFixed(2));
    printRow(lab, ...seconds, other ? withSpread(ratios(own, other)) : '');
  }
}

async function timeCheck(script: string, lab: string): Promise<number> {
  const { stdout, stderr, durationMs } = await execa(
    process.execPath,
    [script, 'check', 'class', '--spec', 'lab.yaml', '--fresh', '--json', '-'],
    // The exit code is 1, since each sample class has faulty submissions.
    { cwd: path.join(packageRoot, 'samples', 'labs', lab), reject: false, stdin: 'ignore' },
  );
  if (!stdout.includes('"submissions"') || stdout.includes('"internal-error"'))
    throw new Error(`${script} could not check ${lab}:\n${stderr}`);
  return durationMs / 1000;
}
