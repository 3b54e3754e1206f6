import path from 'node:path';
import { expect, test } from 'vitest';
import { prepareLab } from '../../../cli/grading/judging/spec-check/prepare.ts';
import { passesSometimes } from '../../../cli/grading/judging/spec-check/repeatability.ts';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { build } from '../../../cli/toolchain/build.ts';
import { compileProgram } from '../../../runtime-wasm/run.ts';
import { checkClass, parallelProgram } from '../../helpers/check.js';
import { folderWith } from '../../helpers/omp-wasm.js';

const PRINT = 'printf("%d\\n", sum);';
const lab = (keys, reference) => ({
  'lab.yaml': `threads: [2]\nreference: key.c\n${keys}`,
  'key.c': reference,
});
const specOf = (files) => loadSpec(path.join(folderWith(files), 'lab.yaml'));

async function warningsOf(spec, fresh = true) {
  const warnings = [];
  await prepareLab(spec, { fresh, onWarning: (text) => warnings.push(text) });
  return warnings;
}

test('a reference that fails its spec ends the check, with each cause', async () => {
  const { exitCode, stderr, stdout } = await checkClass({
    ...lab(
      'tests: [{ stdout: 36 }, { name: typo, stdout: 63 }, { hidden: true, stdout: SECRET }]',
      parallelProgram(`${PRINT}\n#pragma omp parallel\nargc++;`),
    ),
    'class/a.c': '',
  });
  expect(stderr).not.toContain('SECRET');
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toMatch(
    /fails its own spec[^]*data-race at \S*key\.c:\d+[^]*test "typo"[^]*63 +\| 36[^]*hidden test/,
  );
});

test('a parallel reference must have what the spec requires', async () => {
  const spec = await specOf(
    lab('require: [task]\ndiagnose: false\ntests: [{ stdout: 36 }]', parallelProgram(PRINT)),
  );
  await expect(warningsOf(spec)).rejects.toThrow(/check "require task" \(missing-construct\)/);
});

test('a sequential reference need not be parallel; its timeout and a seed from the clock are warned of', async () => {
  const reference = `#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n#include <unistd.h>
    int main(int argc, char **argv) { srand(time(0)); printf("%d", rand()); if (argc > 1) sleep(9); }`;
  const keys =
    'require: [reduction]\ndiagnose: false\nlimits: { time: 1s }\ntests: [{}, { args: wait, stdout: "" }]';
  const spec = await specOf(lab(keys, reference));
  const warnings = await warningsOf(spec);
  expect(warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^the sequential reference fails the test "test 2" \(timeout\)/),
      expect.stringMatching(/^the test "test 1" is not repeatable: .* follows a random seed/),
    ]),
  );

  // With no time to build, only a cached outcome can give the same warnings.
  const limits = { ...spec.limits, toJSON: () => spec.limits, buildTime: 0 };
  expect(await warningsOf({ ...spec, limits }, false)).toEqual(warnings);
});

test('a test that takes much of its time limit is warned of', async () => {
  const slow = '#include <unistd.h>\nint main(void) { usleep(1100000); }';
  const spec = await specOf(
    lab('diagnose: false\nlimits: { time: 3s }\ntests: [{ name: long, stdout: "" }]', slow),
  );
  expect(await warningsOf(spec)).toEqual([expect.stringMatching(/"long" is too slow .* of 3 s/)]);
});

test('a test that both passes and fails is not repeatable', async () => {
  const cwd = folderWith({
    'a.c': parallelProgram(PRINT),
    'lab.yaml': 'threads: [2]\ntests: [{ stdout: 36 }]',
  });
  const prepared = await prepareLab(await loadSpec(path.join(cwd, 'lab.yaml')), {});
  const built = await build({ sources: ['a.c'], cwd });
  const program = await compileProgram(built.module, 'a.c');
  const builder = { contents: new Map(), get: async () => ({ ...built, program }) };
  const after = (verdict) =>
    passesSometimes(
      {
        lab: prepared,
        builder,
        contents: new Map(),
        tests: [{ test: prepared.spec.tests[0], check: { verdict }, seconds: 1 }],
      },
      0,
    );
  expect([await after('pass'), await after('wrong-output')]).toEqual([false, true]);
});
