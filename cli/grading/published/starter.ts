/** The files with which a student's editor starts. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isCode, languageOf } from '../../toolchain/source/file-kinds.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { originalOf } from '../judging/provided/merge.js';
import { referenceFiles } from '../judging/provided/reference-files.js';
import { lastName } from '../spec/provided.js';
import type { Spec } from '../spec/spec.js';
import { readStored } from '../spec/stored.js';
import type { TextFile } from './outline.js';
import { fingerprintOf, secretIn, type Secrets } from './secrets.js';
import { REFERENCE, type Solution } from './solution.js';

/** @throws UsageError if one of the files is secret. */
export function refuseSecrets(starter: TextFile[], secrets: Secrets): void {
  for (const { name, text } of starter) {
    const what = secretIn(secrets, Buffer.from(text));
    if (what) refuse(name, what);
  }
}

function refuse(name: string, what: string): never {
  const hint =
    what === REFERENCE
      ? '. If they are to start from this code, give them a copy with a comment on the task'
      : '';
  throw new UsageError(
    `the starter file ${name} is ${what}, which the playground must not publish. Name only the files that students get${hint}`,
  );
}

/**
 * @param given What the teacher named, if anything.
 * @param secrets With the certain part of the solution.
 * @throws UsageError if it would publish a secret.
 */
export async function starterOf(
  given: TextFile[],
  spec: Spec,
  { secrets, solution }: { secrets: Secrets; solution: Solution },
  warn: (text: string) => void,
): Promise<TextFile[]> {
  refuseSecrets(given, secrets);
  // The provided files replace these, so a student could edit them to no effect.
  const editable = given.filter(({ name }) => !originalOf(name, spec.teacherCode?.files ?? []));
  const starter = editable.some(({ name }) => isCode(name))
    ? editable
    : [...(await impliedBy(spec)), ...editable];

  const copyOf = (bytes: Buffer): TextFile | undefined =>
    starter.find(({ text }) => text && fingerprintOf(Buffer.from(text)) === fingerprintOf(bytes));
  const copies = solution.sources.flatMap((bytes) => copyOf(bytes) ?? []);
  const [first] = copies;
  if (first && solution.own.every(copyOf)) refuse(first.name, REFERENCE);
  for (const { name } of copies)
    warn(`the starter file ${name} is also a file of the reference, and is published`);
  return starter;
}

async function impliedBy(spec: Spec): Promise<TextFile[]> {
  const { teacherCode, handIn = [] } = spec;
  const stubs: TextFile[] = [];
  for (const { name, key } of teacherCode?.starters ?? []) {
    const { text } = await decode(readStored(key), undefined);
    if (text !== '') stubs.push({ name, text });
  }
  const asked = handIn.length > 0 ? handIn : (teacherCode?.included ?? []);
  const missing = asked
    .filter((name) => !stubs.some((stub) => lastName(stub.name) === lastName(name)))
    .map((name) => name.replace(/^(\.\.?\/)+/, ''));
  const names = stubs.length + missing.length > 0 ? missing : [mainFileOf(spec)];
  return [...stubs, ...names.map((name) => ({ name, text: '' }))];
}

function mainFileOf(spec: Spec): string {
  const { reference, teacherCode, main } = spec;
  if (main !== undefined && !teacherCode) return main;
  const provided = teacherCode?.files ?? [];
  const others =
    reference === undefined ? provided.map(({ name }) => name) : [...referenceFiles(spec).keys()];
  const extension = others.some((name) => languageOf(name) === 'c++') ? 'cpp' : 'c';
  const stems = [...(teacherCode?.sources.length ? [] : ['main']), 'lab', 'my-code'];
  const names = stems.map((stem) => `${stem}.${extension}`);
  return names.find((name) => !originalOf(name, provided)) ?? `student.${extension}`;
}
