/** Runs the commands of each CI template. Only npm and sbatch are mocked. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { cacheFolder } from '../../../cli/toolchain/cache/cache.ts';
import { smallClass } from '../../helpers/check.js';
import {
  expectOneLineRefusal,
  folderWith,
  MAIN,
  ompWasm,
  ROOT,
  spawn,
} from '../../helpers/omp-wasm.js';

const tools = folderWith({
  // Installs this checkout, and notes what was asked for.
  npm: `#!/usr/bin/env bash
[ "$1" = ci ] && exit
[ "$1 $2" = 'install --prefix' ] || exit 1
mkdir -p "$3/node_modules/.bin"
printf '%s' "\${@: -1}" > "$3/asked"
printf '#!/bin/sh\\nexec node "$CHECKOUT_MAIN" "$@"\\n' > "$3/node_modules/.bin/omp-wasm"
chmod +x "$3/node_modules/.bin/omp-wasm"
`,
  // Runs a job at once, or each task of an array FIRST-LAST.
  sbatch: `#!/usr/bin/env bash
set -e
while [[ $1 == --* ]]; do [[ $1 == --array=* ]] && array=\${1#*=}; shift; done
[ -n "$array" ] || exec bash "$@"
export SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_MIN=\${array%-*} SLURM_ARRAY_TASK_MAX=\${array#*-}
for id in $(seq \${array/-/ }); do SLURM_ARRAY_TASK_ID=$id bash "$@" >&2; done
echo '7;cluster'
`,
});
for (const name of fs.readdirSync(tools)) fs.chmodSync(path.join(tools, name), 0o755);

const TARBALL = 'omp-wasm-0.1.0.tgz';
const GRADES = /^name,.*\na1,pass,1,1,,\na02,build-error.*\na2,.*\na10,.*\nb,build-error.*\n$/;
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

function shell(script, cwd, env) {
  return spawn('bash', ['-eo', 'pipefail', '-c', script], {
    cwd,
    all: true,
    env: {
      PATH: [tools, path.dirname(process.execPath), process.env.PATH].join(path.delimiter),
      CHECKOUT_MAIN: MAIN,
      OMP_WASM_CACHE: cacheFolder(''),
      GITHUB_STEP_SUMMARY: '',
      ...env,
    },
  });
}

async function expectExit(running, code) {
  const { exitCode, all } = await running;
  expect(exitCode, all).toBe(code);
}

async function course(ci, files = { [TARBALL]: '' }) {
  const cwd = folderWith({ ...smallClass('submissions'), ...files });
  expect((await ompWasm(['init', '--ci', ci], { cwd })).exitCode).toBe(0);
  expect(read(cwd, 'lab.yaml')).toBe(smallClass()['lab.yaml']);
  return cwd;
}

/** As GitHub does: it stops at the first step that fails. */
async function runSteps(steps, cwd, context, env) {
  let result;
  for (const step of steps.filter(({ run }) => run)) {
    expect(step.run).not.toContain('${{');
    const own = Object.entries(step.env ?? {}).map(([name, value]) => [
      name,
      value.replace(/\$\{\{ (\S+) \}\}/g, (_all, key) => context[key]),
    ]);
    result = await shell(step.run, cwd, { ...env, ...Object.fromEntries(own) });
    if (result.exitCode !== 0) break;
  }
  return result;
}

function runAction(cwd, given) {
  const { inputs, runs } = parse(read(ROOT, 'action.yml'));
  expect(runs.using).toBe('composite');
  for (const step of runs.steps) expect(step.uses ?? step.shell).toBeDefined();
  const context = Object.entries(inputs).map(([name, input]) => [
    `inputs.${name}`,
    given[name] ?? input.default ?? '',
  ]);
  return runSteps(runs.steps, cwd, Object.fromEntries(context), {
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_ACTIONS: 'true',
  });
}

test("the action checks a student's repository, and its inputs stay text", async () => {
  const { 'lab.yaml': spec, 'class/a1.c': source } = smallClass();
  const odd = `- "it's" $(touch ran) *`;
  const cwd = folderWith({ [`${odd}.yaml`]: spec, [`${odd}/a1.c`]: source });
  await expectExit(runAction(cwd, { path: odd, spec: `${odd}.yaml`, csv: `${odd}.csv` }), 0);
  expect(read(cwd, `${odd}.csv`)).toContain(',pass,1,1');
  expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(false);
});

test('the action checks shards, and merges them', async () => {
  const cwd = folderWith(smallClass());
  const inputs = { path: 'class', as: 'class', spec: 'lab.yaml' };
  for (const index of [1, 2])
    await expectExit(
      runAction(cwd, { ...inputs, shard: `${index}/2`, json: `shards/${index}.json` }),
      1,
    );
  const merged = await runAction(cwd, { merge: 'shards', csv: 'grades.csv' });
  expect([merged.exitCode, merged.stdout]).toEqual([1, expect.stringMatching(/^::error /)]);
  expect(read(cwd, 'grades.csv')).toMatch(GRADES);
});

test('the GitHub workflow grades a class', async () => {
  const cwd = await course('github');
  const { env, jobs } = parse(read(cwd, '.github/workflows/omp-wasm.yml'));
  const { shard: shards } = jobs.check.strategy.matrix;
  for (const shard of shards) {
    const context = { 'matrix.shard': shard, 'strategy.job-total': shards.length };
    await expectExit(runSteps(jobs.check.steps, cwd, context, env), 0);
  }
  await expectExit(runSteps(jobs.merge.steps, cwd, {}, env), 1);
  expect(read(cwd, jobs.merge.steps.at(-1).with.path, 'grades.csv')).toMatch(GRADES);
  expect(read(cwd, '.omp-wasm/asked')).toBe(path.join(cwd, TARBALL));
});

test('the Pages workflow writes the site that it uploads, and only its last job may publish', async () => {
  const cwd = await course('pages', { [TARBALL]: '', 'for students/lab.c': '// Start here.' });
  const { env, jobs, permissions } = parse(read(cwd, '.github/workflows/playground.yml'));
  await expectExit(runSteps(jobs.build.steps, cwd, {}, { ...env, STARTER: 'for students' }), 0);
  expect(read(cwd, jobs.build.steps.at(-1).with.path, 'index.html')).toContain('// Start here.');
  expect([permissions, jobs.build.permissions]).toEqual([{ contents: 'read' }, undefined]);
  expect(jobs.deploy.permissions).toEqual({ pages: 'write', 'id-token': 'write' });
});

test('the GitLab pipeline grades a class, with the package that its variable names', async () => {
  const cwd = await course('gitlab', {});
  const pipeline = parse(read(cwd, '.gitlab-ci.yml'));
  const run = (job, env) =>
    shell([...pipeline[job.extends].before_script, ...job.script].join('\n'), cwd, {
      ...pipeline.variables,
      OMP_WASM_PACKAGE: '../a b.tgz',
      ...env,
    });
  const unset = await run(pipeline.check, pipeline.variables);
  expect([unset.exitCode, unset.stderr]).toEqual([2, expect.stringContaining('OMP_WASM_PACKAGE')]);
  const total = pipeline.check.parallel;
  for (let index = 1; index <= total; index++)
    await expectExit(
      run(pipeline.check, { CI_NODE_INDEX: `${index}`, CI_NODE_TOTAL: `${total}` }),
      0,
    );
  await expectExit(run(pipeline.merge), 1);
  expect(read(cwd, 'grades/grades.csv')).toMatch(GRADES);
  expect(read(cwd, pipeline.merge.artifacts.reports.junit)).toContain('<testsuites name="Sum"');
  expect(read(cwd, '.omp-wasm/asked')).toBe('../a b.tgz');
});

test('the SLURM scripts grade a class', async () => {
  const cwd = await course('slurm');
  await expectExit(shell('./slurm-submit.sh submissions 0-1', cwd), 0);
  expect(read(cwd, 'grades/7/grades.csv')).toMatch(GRADES);
});

test('the autograder leaves results, whatever is handed in', async () => {
  const { 'lab.yaml': spec, 'class/a1.c': source } = smallClass();
  const root = folderWith({ 'source/lab 2.yaml': spec, [`source/${TARBALL}`]: '' });
  const run = (script) => shell(script, root, { AUTOGRADER_ROOT: root });
  await ompWasm(['init', 'source/lab 2.yaml', '--ci', 'gradescope'], { cwd: root });
  await expectExit(run('cp source/run_autograder . && source/setup.sh'), 0);
  for (const [files, score, output] of [
    [{ 'a1.c': source }, 1, /: pass/],
    [{ 'a.zip': 'not a zip' }, 0, /: build-error/],
    [{ 'essay.pdf': '' }, 0, /could not be checked/],
    [{}, 0, /could not be checked/],
  ]) {
    fs.rmSync(path.join(root, 'submission'), { recursive: true, force: true });
    fs.renameSync(folderWith(files), path.join(root, 'submission'));
    await expectExit(run('rm -rf results && ./run_autograder'), 0);
    expect(JSON.parse(read(root, 'results/results.json'))).toMatchObject({
      score,
      output: expect.stringMatching(output),
    });
  }

  fs.writeFileSync(path.join(root, 'source/lab 2.yaml'), 'thread: 2');
  const bad = await run('source/setup.sh');
  expect([bad.exitCode, bad.stderr]).toEqual([2, expect.stringContaining('no such key')]);
});

test('init writes all of its files or none', async () => {
  const cwd = folderWith({ run_autograder: 'mine' });
  const init = (...args) => ompWasm(['init', ...args], { cwd });
  expectOneLineRefusal(await init('--ci', 'gradescope'), /run_autograder exists already/);
  expectOneLineRefusal(await init('$x.yaml', '--ci', 'gitlab'), /cannot name a spec/);
  expect(fs.readdirSync(cwd)).toEqual(['run_autograder']);
  await init('--ci', 'gitlab');
  expect(fs.readdirSync(cwd).sort()).toEqual([
    '.gitlab-ci.yml',
    'lab.schema.json',
    'lab.yaml',
    'run_autograder',
  ]);
});
