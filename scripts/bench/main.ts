/** Usage: npm run bench -- [SECTION...] [--only NAME] [--rounds N] [--against OTHER/dist/main.cjs] [--students N[,M]] */
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { installHost } from '../../cli/toolchain/host/host.js';
import { nodeHost } from '../../cli/toolchain/host/node/node-host.js';
import { measureChecking } from './checking.js';
import { clang, gcc, isInstalled, scratch } from './contenders.js';
import { measureDiagnosis } from './diagnosis.js';
import { measureKernels } from './kernels.js';
import { measureMemory } from './memory.js';
import { measureMpi } from './mpi.js';
import { measureOverheads } from './overheads.js';
import { measurePrediction } from './prediction.js';
import type { Plan } from './section.js';
import { measureTracing } from './tracing.js';
import { measureWaits } from './waits.js';

const SECTIONS = new Map<string, (plan: Plan) => Promise<void>>([
  ['kernels', measureKernels],
  ['overheads', measureOverheads],
  ['waits', measureWaits],
  ['memory', measureMemory],
  ['diagnosis', measureDiagnosis],
  ['tracing', measureTracing],
  ['prediction', measurePrediction],
  ['mpi', measureMpi],
  ['check', measureChecking],
]);

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string', default: '' },
      rounds: { type: 'string', default: '7' },
      against: { type: 'string' },
      students: { type: 'string', default: '30,300' },
    },
  });
  const names = positionals.length > 0 ? positionals : [...SECTIONS.keys()];
  const rounds = Number(values.rounds);
  if (!names.every((name) => SECTIONS.has(name)))
    throw new Error(`The sections are ${[...SECTIONS.keys()].join(', ')}.`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a count.');
  if (!/^[1-9]\d*(,[1-9]\d*)?$/.test(values.students))
    throw new Error('--students takes one count or two, as in 300,3000.');
  if (!(await isInstalled(gcc))) throw new Error('The benchmark needs gcc with OpenMP.');

  const peers: Plan['peers'] = (await isInstalled(clang)) ? [gcc, clang] : [gcc];
  const processor = os.cpus()[0]?.model ?? 'an unknown processor';
  console.log(`${os.availableParallelism()} cores of ${processor}, Node ${process.version}.`);
  console.log(`Medians of ${rounds} rounds, with the range of the middle half.`);
  if (peers.length === 1) console.log('clang-22 with libomp is not installed, so it is left out.');
  for (const name of names)
    await SECTIONS.get(name)?.({
      peers,
      rounds,
      filter: values.only,
      otherVersion: values.against,
      classSizes: values.students.split(',').map(Number) as Plan['classSizes'],
    });
}

installHost(nodeHost);
main()
  .catch((error: unknown) => {
    console.error((error as Error).message);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
