/** Compares omp-wasm with gcc on generated programs. See USAGE. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { KINDS } from './generator/kinds.js';
import { languageOf } from './generator/program.js';
import { runJobs } from './runner/pool.js';

const USAGE = `npm run differential -- [options]
  --count N      how many generated programs (default 200, or none with --csmith)
  --csmith N     how many programs from csmith; its headers are in CSMITH_INCLUDE or /usr/include/csmith
  --seed S       the first seed (default 1)
  --jobs N       how many processes (default: one a core)
  --batch N      how many generated programs share one source file (default 16)
  --threads N    the team's size (default: 1 to 5, by the seed)
  --only A,B     only these kinds of piece; --without A,B leaves some out
  --bail         stop at the first difference
  --keep FOLDER  where programs that differ are kept (default: a new temporary folder)
  --sanitize     check the generator: compare gcc with gcc's sanitizers on 1, 3 and 8 threads
Kinds: ${KINDS.map(({ name }) => name).join(' ')}`;

const PROGRESS_MILLISECONDS = 15_000;

const options = readOptions();
const started = Date.now();
const totals = { generated: 0, csmith: 0, different: 0, gccs: 0, replaced: 0 };
const jobs = [...generatedJobs(), ...seeds(options.csmith).map((seed) => csmithJob(seed))];
let nextCsmithSeed = options.seed + options.csmith;

const progress = setInterval(() => console.log(`... ${summary()}`), PROGRESS_MILLISECONDS);
await runJobs(jobs, options.jobs, record).catch((error) => refuse(error.message));
clearInterval(progress);
console.log(summary());
process.exitCode = totals.different > 0 ? 1 : 0;

function record(job, { failures, isLeftOut }) {
  if (isLeftOut) {
    totals.replaced++;
    jobs.push(csmithJob(nextCsmithSeed++));
    return;
  }
  totals[job.type] += job.seeds.length;
  for (const { name, source, threads, differences, isGccs } of failures) {
    totals[isGccs ? 'gccs' : 'different']++;
    options.keep ??= fs.mkdtempSync(path.join(os.tmpdir(), 'omp-wasm-differences-'));
    fs.mkdirSync(options.keep, { recursive: true });
    fs.writeFileSync(path.join(options.keep, name), source);
    console.log(
      `${isGccs ? "GCC'S FAULT" : 'DIFFERENT'} with ${threads} threads: ${path.join(options.keep, name)}`,
    );
    for (const difference of differences) console.log(difference.replace(/^/gm, '  '));
  }
  if (options.bail && totals.different > 0) jobs.length = 0;
}

function summary() {
  const { generated, csmith, different, gccs, replaced } = totals;
  const leftOut = replaced > 0 ? ` (${replaced} more replaced, as gcc's own run timed out)` : '';
  const outvoted = gccs > 0 ? `, and in ${gccs} more gcc disagrees with its sequential build` : '';
  const seconds = Math.round((Date.now() - started) / 1000);
  return `${generated} generated and ${csmith} csmith programs${leftOut}: ${different} differ${outvoted}, in ${seconds} s`;
}

function seeds(count) {
  return Array.from({ length: count }, (_, index) => options.seed + index);
}

/** A batch holds programs of one language. Batches go in the order of their first seeds. */
function generatedJobs() {
  const { kinds, sanitize } = options;
  const batches = [];
  const open = new Map();
  for (const seed of seeds(options.count)) {
    const language = languageOf(seed, kinds);
    if (!open.has(language) || open.get(language).length === options.batch)
      batches.push(open.set(language, []).get(language));
    open.get(language).push(seed);
  }
  return batches.map((batch, index) => {
    const threads = options.threads ?? [3, 2, 4, 1, 3, 2, 5][(options.seed + index) % 7];
    return { type: 'generated', seeds: batch, kinds, threads, sanitize };
  });
}

function csmithJob(seed) {
  return { type: 'csmith', seeds: [seed], threads: 1 };
}

function readOptions() {
  const numbers = ['count', 'csmith', 'seed', 'jobs', 'batch', 'threads'];
  const typed = (type, names) => names.map((name) => [name, { type }]);
  let values;
  try {
    ({ values } = parseArgs({
      options: Object.fromEntries([
        ...typed('string', [...numbers, 'only', 'without', 'keep']),
        ...typed('boolean', ['bail', 'sanitize']),
      ]),
    }));
  } catch (error) {
    refuse(`${error.message}\n${USAGE}`);
  }
  for (const name of numbers.filter((each) => each in values)) {
    if (!/^[1-9]\d{0,8}$/.test(values[name])) refuse(`--${name} needs a positive whole number`);
    values[name] = Number(values[name]);
  }
  const all = KINDS.map(({ name }) => name);
  const [only, without] = [values.only?.split(',') ?? all, values.without?.split(',') ?? []];
  const unknown = [...only, ...without].find((name) => !all.includes(name));
  if (unknown !== undefined) refuse(`there is no kind of piece "${unknown}"\n${USAGE}`);
  const kinds = only.filter((name) => !without.includes(name));
  if (kinds.length === 0) refuse('no kind of piece is left');
  const count = values.csmith ? 0 : 200;
  return {
    count,
    csmith: 0,
    seed: 1,
    jobs: os.availableParallelism(),
    batch: 16,
    ...values,
    kinds,
  };
}

function refuse(message) {
  console.error(`differential: ${message}`);
  process.exit(2);
}
