/**
 * How long an install takes by each route, and then the first run of a C program, both with an
 * empty cache. It installs the last commit of each version's repository, once, as that is slow.
 */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { ompWasm, scratch, type Version } from './contenders.js';
import { startTable } from './figures.js';
import type { Plan } from './section.js';
import { GREETING } from './teams.js';

/** Prepares the folder. Returns npm's arguments there, and where the package will then be. */
type Route = (repository: string, folder: string) => Promise<{ npm: string[]; place: string }>;

const INSTALLED = path.join('node_modules', 'omp-wasm');
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];

const ROUTES: Record<string, Route> = {
  async 'First run: clone'(repository, folder) {
    await execa('git', ['clone', repository, folder]);
    return { npm: ['ci'], place: '.' };
  },
  'First run: git URL': (repository, folder) =>
    Promise.resolve(asDependency(`git+${pathToFileURL(repository).href}`, folder)),
  async 'First run: tarball'(repository, folder) {
    const cwd = newFolder();
    await execa('git', ['clone', repository, cwd]);
    fs.symlinkSync(
      path.join(repository, 'node_modules'),
      path.join(cwd, 'node_modules'),
      'junction',
    );
    await execa('npm', ['pack', '--pack-destination', folder], { cwd });
    return asDependency(path.join(folder, ...fs.readdirSync(folder)), folder);
  },
};

export async function measureFirstRuns({ filter, otherVersion }: Plan): Promise<void> {
  const routes = Object.entries(ROUTES).filter(([name]) => name.includes(filter));
  if (routes.length === 0) return;
  const printRow = startTable('An install, and the first run of a C program', [
    'Route',
    'Install, s',
    'First run, s',
    ...(otherVersion ? ['Other install, s', 'Other run, s', 'Ratio of runs'] : []),
  ]);
  for (const [name, route] of routes) {
    const ours = await installAndRun(ompWasm, route);
    const other = otherVersion && (await installAndRun(otherVersion, route));
    const figures = [...ours, ...(other ? [...other, ours[1] / other[1]] : [])];
    printRow(name, ...figures.map((figure) => figure.toFixed(2)));
  }
}

async function installAndRun({ script }: Version, route: Route): Promise<[number, number]> {
  const cwd = newFolder();
  const { npm, place } = await route(path.resolve(script, '..', '..'), cwd);
  const install = await execa('npm', [...npm, ...QUIETLY], {
    cwd,
    env: { OMP_WASM_CACHE: newFolder() },
  });
  const first = await execa(process.execPath, [path.join('dist', 'main.cjs'), 'run', GREETING], {
    cwd: path.join(cwd, place),
    env: { OMP_WASM_CACHE: newFolder(), NODE_EXTRA_CA_CERTS: undefined },
  });
  fs.rmSync(cwd, { recursive: true });
  return [install.durationMs / 1000, first.durationMs / 1000];
}

function asDependency(source: string, folder: string): Awaited<ReturnType<Route>> {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  return { npm: ['install', source], place: INSTALLED };
}

function newFolder(): string {
  return fs.mkdtempSync(path.join(scratch, 'install-'));
}
