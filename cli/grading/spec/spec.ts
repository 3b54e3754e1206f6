/** Reads a lab spec, with the files that it names, into plain data. */
import fs from 'node:fs';
import path from 'node:path';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { parseCompilerFlags } from '../../toolchain/flags.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { type SpecFile, specSchema } from './schema.js';

/** File contents, input and output are binary strings: one character for each byte. */
export interface LabTest {
  name: string;
  args: string[];
  env: Record<string, string>;
  stdin: string;
  files: [name: string, contents: string][];
  stdout: string | undefined;
  outputFiles: [name: string, contents: string][];
  exitCode: number | undefined;
  points: number;
}

export interface Scaling extends Omit<NonNullable<SpecFile['scaling']>, 'test' | 'time'> {
  test: LabTest;
  testIndex: number;
  time: number;
}

export interface Spec extends Omit<SpecFile, 'tests' | 'diagnose' | 'scaling'> {
  tests: LabTest[];
  scaling: Scaling | undefined;
  /** Undefined if it is turned off. */
  diagnose: { threads: number; time: number; tests: LabTest[] } | undefined;
  /** The absolute paths of the spec and the files that it names. None of them is a submission. */
  teacherFiles: string[];
}

type Key = PropertyKey[];

/** The values under these keys are text, so YAML must not turn `1.50` into `1.5`. */
const TEXT_KEYS = /^(name|args|stdin|stdout|files|outputFiles|env|flags|test)$/;

/** A run that counts work is several times slower than a plain one, and its threads take turns. */
const SCALING_TIME_FACTOR = 20;

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/** Windows's editors and shells save text with a byte-order mark, and often as UTF-16. */
function withoutByteOrderMark(bytes: string): string {
  if (!bytes.startsWith('\xff\xfe')) return bytes.replace(/^\xef\xbb\xbf/, '');
  return asBytes(Buffer.from(bytes.slice(2), 'latin1').toString('utf16le'));
}

/** With no file, every key has its default. */
export async function loadSpec(file: string | undefined): Promise<Spec> {
  const lines = new LineCounter();
  const source =
    file === undefined
      ? ''
      : (
          await decode(
            readFile(file, (why) => `cannot read ${file}: ${why}`),
            undefined,
          )
        ).text;
  const document = parseDocument(source, { lineCounter: lines, prettyErrors: false });
  const at = (offset: number): string => `${file ?? ''}:${lines.linePos(offset).line}`;
  const errorAt = (key: Key, message: string): string =>
    `${at(offsetOf(document, key))}: ${nameOf(key)}: ${message}`;
  const [syntax] = document.errors;
  if (syntax) throw new UsageError(`${at(syntax.pos[0])}: ${syntax.message}`);

  const result = specSchema.safeParse(toData(document, at(0)) ?? {});
  if (result.success) return resolve(result.data, file, errorAt);
  const messages = result.error.issues.flatMap((issue) => {
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((key) => errorAt([...issue.path, key], 'there is no such key'));
    return errorAt(
      issue.path,
      (issue.code === 'invalid_key' && issue.issues[0]?.message) ||
        issue.message.replace(/^Invalid input: /, ''),
    );
  });
  throw new UsageError(messages.join('\n          '));
}

function toData(document: Document, where: string): unknown {
  visit(document, {
    Scalar(role, node, ancestors) {
      const isText = ancestors.some(
        (ancestor) =>
          'key' in ancestor && isScalar(ancestor.key) && TEXT_KEYS.test(String(ancestor.key.value)),
      );
      if (role !== 'key' && isText && typeof node.value !== 'string' && node.source)
        node.value = node.source;
    },
  });
  try {
    return document.toJS();
  } catch (error) {
    throw new UsageError(`${where}: ${(error as Error).message}`);
  }
}

function resolve(
  spec: SpecFile,
  file: string | undefined,
  errorAt: (key: Key, message: string) => string,
): Spec {
  const teacherFiles = file === undefined ? [] : [path.resolve(file)];
  const locate = (name: string): string =>
    teacherFiles[teacherFiles.push(path.resolve(file ?? '', '..', name)) - 1] as string;
  const load = (key: Key, name: string): string =>
    readFile(locate(name), (why) => errorAt(key, `cannot read ${name}: ${why}`)).toString('latin1');
  const refuseIf = (isWrong: boolean, key: Key, message: string): void => {
    if (isWrong) throw new UsageError(errorAt(key, message));
  };

  const resolveTest = (test: SpecFile['tests'][number], index: number, list: Key): LabTest => {
    const textOf = (key: 'stdin' | 'stdout'): string | undefined => {
      const [inline, name] = [test[key], test[`${key}File`]];
      refuseIf(
        inline !== undefined && name !== undefined,
        [...list, index, `${key}File`],
        `give either this or ${key}`,
      );
      return name === undefined
        ? inline && asBytes(inline)
        : withoutByteOrderMark(load([...list, index, `${key}File`], name));
    };
    const entries = (files: Record<string, string>): [string, string][] =>
      Object.entries(files).map(([name, contents]) => [name, asBytes(contents)]);
    return {
      name: test.name ?? `test ${index + 1}`,
      args: test.args,
      env: test.env,
      exitCode: test.exitCode,
      points: test.points,
      stdin: textOf('stdin') ?? '',
      stdout: textOf('stdout'),
      outputFiles: entries(test.outputFiles),
      files: [
        ...test.copy.map((name, item): [string, string] => [
          name,
          load([...list, index, 'copy', item], name),
        ]),
        ...entries(test.files),
      ],
    };
  };
  const tests = spec.tests.map((test, index) => resolveTest(test, index, ['tests']));

  const asked = typeof spec.diagnose === 'object' ? spec.diagnose : {};
  const threads = asked.threads ?? Math.max(...spec.threads);
  const diagnose = {
    threads,
    time: asked.time ?? spec.limits.time,
    tests:
      asked.tests?.map((test, index) => resolveTest(test, index, ['diagnose', 'tests'])) ?? tests,
  };

  const reference = spec.reference === undefined ? undefined : locate(spec.reference);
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
  try {
    parseCompilerFlags(spec.flags);
  } catch (error) {
    refuseIf(true, ['flags'], (error as Error).message);
  }
  return {
    ...spec,
    reference,
    tests,
    scaling,
    teacherFiles,
    diagnose: spec.diagnose ? diagnose : undefined,
  };
}

function readFile(file: string, describe: (why: string) => string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(describe(describeFileError(error)));
  }
}

function nameOf(key: Key): string {
  return (
    key
      .map((part, index) =>
        typeof part === 'number' ? `[${part}]` : `${index ? '.' : ''}${String(part)}`,
      )
      .join('') || 'the spec'
  );
}

/** The key's position in the file. For a missing key, that of its nearest ancestor. */
function offsetOf(document: Document, key: Key): number {
  if (key.length === 0) return 0;
  const parent: unknown = document.getIn(key.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key.at(-1))?.key
    : document.getIn(key, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, key.slice(0, -1));
}
