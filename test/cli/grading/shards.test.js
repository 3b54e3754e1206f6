import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { mergeReports } from '../../../cli/grading/shards/merge.ts';
import {
  membersOf,
  parseShard,
  positionOf,
  sizeOf,
  slurmShard,
} from '../../../cli/grading/shards/shard.ts';
import { checkClass, smallClass } from '../../helpers/check.js';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const cwd = folderWith(smallClass());
const at = (name) => path.join(cwd, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
const FORMATS = ['json', 'junit', 'csv', 'gradescope'];
const reportsTo = (stem) => FORMATS.flatMap((format) => [`--${format}`, `${stem}.${format}`]);
const check = (args, options) =>
  ompWasm(['check', 'class', '--spec', 'lab.yaml', ...args], { cwd, ...options });
const inArray = (task) =>
  Object.fromEntries(
    Object.entries(task).map(([name, value]) => [`SLURM_ARRAY_TASK_${name}`, String(value)]),
  );

let whole;
beforeAll(async () => {
  for (const index of [1, 2, 3])
    await check(['--shard', `${index}/3`, '--json', `${index}.json`, '--fresh']);
  whole = await check([...reportsTo('whole'), '--fresh']);
});

test('merged shards equal an unsharded run, in every format', async () => {
  const merged = await ompWasm(['merge', '3.json', '1.json', '2.json', ...reportsTo('merged')], {
    cwd,
  });
  expect([merged.exitCode, merged.stdout]).toEqual([1, whole.stdout]);
  for (const format of FORMATS) expect(read(`merged.${format}`)).toBe(read(`whole.${format}`));
  expect(JSON.parse(read('2.json')).shard).toMatchObject({ index: 2, count: 3, classSize: 5 });
});

test('an empty shard passes, and is needed like any other', async () => {
  const small = folderWith({
    'lab.yaml': smallClass()['lab.yaml'],
    'class/a1.c': smallClass()['class/a1.c'],
  });
  for (const index of [1, 2]) {
    const args = ['--as', 'class', '--shard', `${index}/2`, '--json', `${index}.json`];
    expect((await check(args, { cwd: small })).exitCode).toBe(0);
  }
  expect((await ompWasm(['merge', '1.json', '2.json'], { cwd: small })).exitCode).toBe(0);
  expectOneLineRefusal(await ompWasm(['merge', '1.json'], { cwd: small }), /shard 2\/2 is missing/);
});

test('every submission is in one shard, and its position in the class can be recovered', () => {
  for (let size = 1; size < 9; size++) {
    for (let count = 1; count < 12; count++) {
      const all = Array.from({ length: size }, (_, position) => position);
      const back = [];
      for (let index = 1; index <= count; index++) {
        const members = membersOf({ index, count }, all);
        expect(sizeOf({ index, count }, size)).toBe(members.length);
        members.forEach((item, member) => (back[positionOf({ index, count }, member)] = item));
      }
      expect(back).toEqual(all);
    }
  }
});

test.each([
  [{ ID: 0, MIN: 0, MAX: 3, STEP: 1, COUNT: 4 }, '1/4'],
  [{ ID: 4, MIN: 1, MAX: 4, STEP: 1, COUNT: 4 }, '4/4'],
  [{ ID: 15, MIN: 5, MAX: 25, STEP: 10, COUNT: 3 }, '2/3'],
  [{ ID: 5, MIN: 1, MAX: 7, STEP: 1, COUNT: 4 }, '3/4'],
  [{ ID: 4, MIN: 0, MAX: 6, STEP: 2 }, '3/4'],
  [{ ID: 7, MIN: 7, MAX: 7, STEP: 1, COUNT: 1 }, '1/1'],
])('the task %j is shard %s', (task, shard) => {
  expect(slurmShard(inArray(task))).toEqual(parseShard(shard));
});

test('an uneven or half-described array is refused', () => {
  expect(() => slurmShard(inArray({ ID: 2, MIN: 1, MAX: 8, COUNT: 3 }))).toThrow(/evenly/);
  expect(() => slurmShard(inArray({ ID: 2 }))).toThrow(/SLURM_ARRAY_TASK_MIN/);
});

test("SLURM's variables split a class, unless a shard or one submission is named", async () => {
  const env = inArray({ ID: 1, MIN: 0, MAX: 2, COUNT: 3 });
  const task = await checkClass(cwd, [], { env });
  expect(task.stdout).toBe(read('2.json'));
  expect(task.stderr).toContain('This is shard 2/3');
  expect((await checkClass(cwd, ['--shard', '3/3'], { env })).stdout).toBe(read('3.json'));
  const single = await ompWasm(['check', 'class/a1.c', '--spec', 'lab.yaml'], { cwd, env });
  expect(single.stdout).toMatch(/1 passed, 0 failed\n$/);
});

test('bad usage gets one line', async () => {
  for (const text of ['0/2', '3/2', '1/0', '1', '-1/2', '1.5/2', ''])
    expect(() => parseShard(text)).toThrow(/needs I\/N/);
  expectOneLineRefusal(await check(['--shard', '0/2']), /--shard needs I\/N/);
  expectOneLineRefusal(await ompWasm(['merge']), /name the shards' reports/);
  expectOneLineRefusal(
    await ompWasm(['merge', '1.json', '--csv', './1.json'], { cwd }),
    /will not be overwritten/,
  );
});

test('every missing and repeated shard is named, and nothing is written', async () => {
  const { exitCode, stderr } = await ompWasm(['merge', '2.json', './2.json', '--csv', 'no.csv'], {
    cwd,
  });
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(
    /2\/3 is repeated: 2.json, .\/2.json\n.*1\/3 is missing\n.*3\/3 is missing\n$/,
  );
  expect(fs.existsSync(at('no.csv'))).toBe(false);
});

test.each([
  ['a copy elsewhere', {}, '3/3', undefined],
  ['a changed submission', { 'class/b/main.c': '' }, '3/3', /other.json is of another class/],
  [
    'another spec',
    { 'lab.yaml': `${smallClass()['lab.yaml']}ignore: [x]` },
    '3/3',
    /other.json was checked by another spec/,
  ],
  ['another N', {}, '3/4', /other.json is one of 4 shards/],
])('a shard of %s', async (_what, changes, shard, problem) => {
  await check(['--shard', shard, '--json', at('other.json')], {
    cwd: folderWith({ ...smallClass(), ...changes }),
  });
  const merge = () => mergeReports(['other.json', '1.json', '2.json'].map(at));
  if (problem) expect(merge).toThrow(problem);
  else expect(merge()).toEqual(JSON.parse(read('whole.json')));
});

test('a malformed report is named', () => {
  const good = JSON.parse(read('1.json'));
  const spoilt = (changes) => JSON.stringify({ ...good, ...changes });
  for (const [text, problem] of [
    [read('1.json').slice(0, 99), /bad.json is not JSON/],
    ['null', /bad.json is not a report/],
    [read('whole.json'), /bad.json is the report of a whole class/],
    [spoilt({ schemaVersion: 2 }), /bad.json is not a report.*schemaVersion/],
    [spoilt({ submissions: [{}] }), /bad.json is not a report.*submissions\.0/],
    [spoilt({ submissions: [] }), /bad.json should hold 2/],
    [spoilt({ shard: { ...good.shard, index: 4 } }), /bad.json is not a report.*index/],
  ]) {
    fs.writeFileSync(at('bad.json'), text);
    expect(() => mergeReports(['bad.json', '2.json', '3.json'].map(at))).toThrow(problem);
  }
  expect(() => mergeReports([at('none.json')])).toThrow(/none.json cannot be read/);
});
