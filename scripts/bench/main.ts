/** `npm run bench -- [SECTION...] [OPTION...]`; docs/speed.md has the options. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { installNode } from '../../cli/harness/node.js';
import { measureChecking } from './checking.js';
import { clang, gcc, isInstalled, scratch, versionAt } from './contenders.js';
import { measureDiagnosis } from './diagnosis.js';
import { KERNELS, measureKernels } from './kernels.js';
import { measureLibrary } from './library.js';
import { measureMemory } from './memory.js';
import { measureMpi } from './mpi.js';
import { findNode, type NodeBinary } from './nodes.js';
import { measureOverheads } from './overheads.js';
import { measurePlayground } from './playground.js';
import { measurePrediction } from './prediction.js';
import type { Plan } from './section.js';
import { measureTracing } from './tracing.js';
import { measureWaits } from './waits.js';

const SECTIONS = new Map<string, (plan: Plan) => Promise<void>>([
  ['kernels', measureKernels],
  ['library', measureLibrary],
  ['overheads', measureOverheads],
  ['waits', measureWaits],
  ['memory', measureMemory],
  ['diagnosis', measureDiagnosis],
  ['tracing', measureTracing],
  ['prediction', measurePrediction],
  ['mpi', measureMpi],
  ['check', measureChecking],
  ['playground', measurePlayground],
]);

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string', default: '' },
      rounds: { type: 'string', default: '7' },
      nodes: { type: 'string', default: '24,22,26' },
      programs: { type: 'string', default: KERNELS },
      threads: { type: 'string', default: '2' },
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
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(values.threads))
    throw new Error('--threads takes counts, as in 1,2.');

  const nodes = await findNodes(values.nodes.split(','));
  if (nodes[0]?.version !== process.version) return runAgainOn(nodes);
  if (!(await isInstalled(gcc))) throw new Error('The benchmark needs gcc with OpenMP.');

  const peers: Plan['peers'] = (await isInstalled(clang)) ? [gcc, clang] : [gcc];
  const processor = os.cpus()[0]?.model ?? 'an unknown processor';
  console.log(`${os.availableParallelism()} cores of ${processor}, Node ${process.version}.`);
  console.log(`Medians of ${rounds} rounds, with the range of the middle half.`);
  if (peers.length === 1) console.log('clang-22 with libomp is not installed, so it is left out.');
  for (const name of names)
    await SECTIONS.get(name)?.({
      peers,
      nodes,
      programs: values.programs,
      teams: values.threads.split(',').map(Number),
      rounds,
      filter: values.only,
      otherVersion: values.against ? versionAt(path.resolve(values.against)) : undefined,
      classSizes: values.students.split(',').map(Number) as Plan['classSizes'],
    });
}

/** If none of them can be had, it is the one that is running. */
async function findNodes(wanted: string[]): Promise<NodeBinary[]> {
  const nodes: NodeBinary[] = [];
  for (const each of wanted) {
    const node = await findNode(each);
    if (node) nodes.push(node);
    else console.log(`Node ${each} is left out: install micromamba, or give --nodes its path.`);
  }
  return nodes.length > 0 ? nodes : [{ version: process.version, file: process.execPath }];
}

async function runAgainOn(nodes: NodeBinary[]): Promise<void> {
  const files = nodes.map(({ file }) => file);
  const args = [...process.argv.slice(1), '--nodes', files.join(',')];
  const { exitCode } = await execa(files[0] ?? '', args, { stdio: 'inherit', reject: false });
  process.exitCode = exitCode ?? 1;
}

installNode();
main()
  .catch((error: unknown) => {
    console.error((error as Error).message);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
