/** Reads a lab spec, with the files that it names, into plain data. */
import fs from 'node:fs';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { type Key, readDocument } from './document.js';
import { labTestOf } from './lab-test.js';
import { readProvided } from './read-provided.js';
import type { SpecFile } from './schema.js';
import type { Generator, LabTest, Spec } from './spec.js';
import { SpecFiles } from './spec-files.js';
import { teacherProgram } from './teacher-program.js';
import { type Answerers, namedEntries } from './test-entries.js';

/** A run that counts work is several times slower than a plain one, and its threads take turns. */
const SCALING_TIME_FACTOR = 20;

/** With no file, every key has its default. */
export async function loadSpec(
  file: string | undefined,
  onWarning?: (text: string) => void,
): Promise<Spec> {
  const source = file === undefined ? '{}' : (await decode(readSpecFile(file), undefined)).text;
  const document = readDocument(source, file ?? '');
  const spec = await resolve(document.keys, new SpecFiles(file, document));
  for (const warning of new Set(document.warnings)) onWarning?.(warning);
  return spec;
}

async function resolve(spec: SpecFile, files: SpecFiles): Promise<Spec> {
  const refuseIf = (isWrong: boolean, key: Key, message: string): void => {
    if (isWrong) files.refuse(key, message);
  };
  const generators: Generator[] = [];
  const testsOf = async (
    entries: SpecFile['tests'],
    key: Key,
    answerers?: Answerers,
  ): Promise<LabTest[]> => {
    const all = [];
    for (const entry of namedEntries(files, entries, key, answerers))
      all.push(await labTestOf(files, entry, generators, spec.exact));
    return all;
  };
  const tests = await testsOf(spec.tests, ['tests'], spec);
  const unprintable = tests.find(({ stdout = '' }) => stdout.length > spec.limits.output);
  if (unprintable && spec.checker === undefined)
    files.warn(
      ['limits', 'output'],
      `the test "${unprintable.name}" expects more output than this limit allows`,
    );
  const checker =
    spec.checker === undefined ? undefined : await teacherProgram(files, ['checker'], spec.checker);

  const asked = typeof spec.diagnose === 'object' ? spec.diagnose : {};
  const threads = asked.threads ?? Math.max(...spec.threads);
  const diagnose = {
    threads,
    time: asked.time ?? spec.limits.time,
    tests: asked.tests ? await testsOf(asked.tests, ['diagnose', 'tests']) : tests,
    fixes: asked.fixes,
  };

  const reference = spec.reference === undefined ? undefined : files.locate(spec.reference);
  refuseIf(
    reference !== undefined && !fs.existsSync(reference),
    ['reference'],
    `there is no ${spec.reference ?? ''} beside the spec`,
  );
  const testOf = (key: 'speedup' | 'scaling'): LabTest => {
    const wanted = spec[key]?.test;
    const test = wanted === undefined ? tests.at(-1) : tests.find(({ name }) => name === wanted);
    refuseIf(!test, [key, 'test'], 'no test has this name');
    return test as LabTest;
  };
  testOf('speedup');
  const scaling = spec.scaling && {
    ...spec.scaling,
    test: testOf('scaling'),
    testIndex: tests.indexOf(testOf('scaling')),
    time: spec.scaling.time ?? SCALING_TIME_FACTOR * spec.limits.time,
  };
  refuseIf(
    typeof scaling?.min === 'object' && reference === undefined,
    ['scaling', 'min'],
    "a percentage is of the reference's speed-up, and the spec has no reference",
  );
  refuseIf(
    scaling !== undefined && Math.max(...spec.ranks) > 1,
    ['scaling'],
    'the speed-up of MPI ranks cannot be predicted. Use speedup, which measures it',
  );
  refuseIf(
    Math.max(...spec.threads, threads, spec.speedup?.threads ?? 1) > spec.limits.threads,
    ['threads'],
    `more than limits.threads, which is ${spec.limits.threads}`,
  );
  refuseIf(spec.exact && spec.match === 'values', ['match'], 'give either this or exact');
  return {
    ...spec,
    reference,
    tests,
    scaling,
    checker: checker?.digest,
    teacherPrograms: { checker, generators },
    provided: readProvided(files, spec, reference),
    teacherFiles: [...files.paths],
    diagnose: spec.diagnose ? diagnose : undefined,
  };
}

function readSpecFile(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${describeFileError(error)}`);
  }
}
