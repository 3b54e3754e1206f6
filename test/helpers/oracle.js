/**
 * What `gcc -O2 -fopenmp` prints is kept under test/oracle, so the tests need no gcc. Where there is
 * one, and always in CI, the kept text is checked against it. RECORD_ORACLE=1 writes the text anew.
 */
import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { expect } from 'vitest';
import { buildModule, folderWith, ompWasm, ROOT, spawn, TEAM_SIZES } from './omp-wasm.js';

export const hasGcc =
  Boolean(process.env.CI) ||
  (process.platform === 'linux' &&
    process.arch === 'x64' &&
    /^(1[2-9]|[2-9]\d)/.test(execaSync('g++', ['-dumpversion'], { reject: false }).stdout ?? ''));

/**
 * @param options.isUnordered Sorts each run's lines, for programs that print inside a region.
 * @param options.runsNatively False if this machine's processor could not run gcc's program.
 * @param options.repeats How many times we run the largest team.
 */
export async function expectSameAsGcc(name, sources, options = {}) {
  const { flags = [], teams = TEAM_SIZES, repeats = 1, runsNatively = true } = options;
  const record = path.join(ROOT, 'test', 'oracle', `${name}.txt`);
  if (hasGcc && runsNatively) {
    const executable = await buildNatively([sources].flat(), flags);
    const native = await transcript(teams, options, (args, settings) =>
      // On a busy machine, libgomp's spinning takes most of a run's time.
      spawn(executable, args, {
        ...settings,
        env: { OMP_WAIT_POLICY: 'passive', ...settings.env },
      }),
    );
    if (process.env.RECORD_ORACLE) {
      fs.mkdirSync(path.dirname(record), { recursive: true });
      fs.writeFileSync(record, summarise(native));
    }
    expect(summarise(native), 'the record differs from gcc').toBe(fs.readFileSync(record, 'utf8'));
  }

  const module = await buildModule(sources, flags);
  const moreTeams = [...teams, ...Array(repeats - 1).fill(teams.at(-1))];
  const ours = await transcript(moreTeams, options, (args, settings) =>
    ompWasm(['run', module, '--', ...args], settings),
  );
  expect(summarise(ours)).toBe(fs.readFileSync(record, 'utf8'));
}

async function buildNatively(sources, flags) {
  const executable = path.join(folderWith(), 'program');
  const compiler = sources.every((source) => source.endsWith('.c')) ? 'gcc' : 'g++';
  const { exitCode, stderr } = await spawn(compiler, [
    '-O2',
    '-fopenmp',
    ...sources,
    ...flags,
    '-o',
    executable,
    '-lm',
    '-latomic',
  ]);
  expect(exitCode, stderr).toBe(0);
  return executable;
}

async function transcript(teams, { args = [], input, env, files, isUnordered }, run) {
  const runs = [];
  for (const team of teams) {
    const settings = {
      input,
      cwd: folderWith(files),
      env: { ...env, OMP_NUM_THREADS: String(team) },
    };
    const { stdout, stderr, exitCode } = await run(args, settings);
    const text = isUnordered
      ? stdout
          .split(/(?<=\n)/)
          .sort()
          .join('')
      : stdout;
    runs.push({ team, text: exitCode === 0 ? text : `${text}exit ${exitCode}\n${stderr}` });
  }
  return runs;
}

/** Each distinct output appears once, under the team sizes that gave it. */
function summarise(runs) {
  const teamsByText = new Map();
  for (const { team, text } of runs)
    teamsByText.set(text, new Set(teamsByText.get(text)).add(team));
  return [...teamsByText]
    .map(([text, teams]) => `# threads: ${[...teams].join(' ')}\n${text}`)
    .join('');
}
