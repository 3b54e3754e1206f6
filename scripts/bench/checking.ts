/** How long `check` takes on a class, against another version, and how its time and memory grow. */
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import type { CheckReport } from '../../cli/grading/result.js';
import { OMP_WASM, scratch } from './contenders.js';
import { ratios, startTable } from './figures.js';
import { generateClass, type GeneratedClass } from './generated-class.js';
import type { Plan } from './section.js';

interface Cost {
  seconds: number;
  /** The peak of the process that holds the class. Those that judge one student each are left out. */
  megabytes: number;
}

/** The versions take turns on parts of the class, so that a slow period of the machine affects both. */
const TURNS = 3;
/** Each thread of each run costs both versions the same, so one thread count makes the ratio stricter. */
const VERSIONS_SPEC = 'threads: [2]';
/** With less work for each student, the run is affordable, and work that grows with the class shows more. */
const LIGHT_SPEC = 'threads: [1]\ndiagnose: false';
const PEAK_REPORTER = `process.on('exit', () => {
  if (require('node:worker_threads').isMainThread)
    require('node:fs').writeFileSync('peak', String(process.resourceUsage().maxRSS));
});`;

export async function measureChecking(plan: Plan): Promise<void> {
  if ('versions'.includes(plan.filter)) await compareVersions(plan);
  if ('growth'.includes(plan.filter)) await measureGrowth(plan);
}

async function compareVersions({ classSizes: [size], otherVersion }: Plan): Promise<void> {
  const headings = ['Students', 'This version, s', 'The other, s', 'Ratio', 'In each turn'];
  const printRow = startTable(
    'Checking a class: five tests on two threads, with every other check, once',
    headings,
  );
  const scripts = [OMP_WASM[1], ...(otherVersion ? [otherVersion.script] : [])];
  const samples = scripts.map((): number[] => []);
  // The first check may build the libraries.
  for (const script of scripts) await costOf(script, generateClass(1, 'folder', VERSIONS_SPEC));
  for (let turn = 0; turn < Math.min(TURNS, size); turn++) {
    const part = Math.ceil((size - turn) / TURNS);
    for (const [index, script] of scripts.entries())
      samples[index]?.push(
        (await costOf(script, generateClass(part, 'folder', VERSIONS_SPEC))).seconds,
      );
  }
  const totals = samples.map((each) => each.reduce((sum, seconds) => sum + seconds));
  const [[own = [], other], [ownTotal = NaN, otherTotal = NaN]] = [samples, totals];
  const comparison = other
    ? [
        (ownTotal / otherTotal).toFixed(2),
        ratios(own, other)
          .map((each) => each.toFixed(2))
          .join(' '),
      ]
    : [];
  printRow(String(size), ...totals.map((seconds) => seconds.toFixed(1)), ...comparison);
}

async function measureGrowth({ classSizes }: Plan): Promise<void> {
  const headings = ['Students', 'Time, s', 'Memory, MB', 'Again, s'];
  const printRow = startTable("Checking Moodle's export: five tests on one thread, once", headings);
  await costOf(OMP_WASM[1], generateClass(1, 'export', LIGHT_SPEC));
  const rows: number[][] = [];
  for (const size of classSizes) {
    const generated = generateClass(size, 'export', LIGHT_SPEC);
    const { seconds, megabytes } = await costOf(OMP_WASM[1], generated);
    const row = [seconds, megabytes, (await costOf(OMP_WASM[1], generated)).seconds];
    rows.push(row);
    printRow(String(size), ...row.map((figure) => figure.toFixed(1)));
  }
  const [small = [], large] = rows;
  if (large) printRow('Ratio', ...ratios(large, small).map((ratio) => ratio.toFixed(2)));
}

async function costOf(script: string, { folder, place, verdicts }: GeneratedClass): Promise<Cost> {
  const reporter = path.join(scratch, 'peak-reporter.cjs');
  fs.writeFileSync(reporter, PEAK_REPORTER);
  const args = ['check', place, '--as', 'class', '--spec', 'lab.yaml', '--json', '-'];
  const { stdout, stderr, durationMs } = await execa(
    process.execPath,
    ['--require', reporter, script, ...args],
    // The exit code is 1, since the class has faulty submissions.
    { cwd: folder, reject: false, stdin: 'ignore', env: { NODE_EXTRA_CA_CERTS: undefined } },
  );
  const { submissions = [] } = JSON.parse(stdout || '{}') as Partial<CheckReport>;
  if (submissions.map(({ verdict }) => verdict).join() !== verdicts.join())
    throw new Error(`${script} did not give the expected verdicts:\n${stderr.slice(-4000)}`);
  const kilobytes = Number(fs.readFileSync(path.join(folder, 'peak'), 'utf8'));
  return { seconds: durationMs / 1000, megabytes: kilobytes / 1024 };
}
