/** Knows the files that must not be published by their contents, since a copy may have any name. */
import fs from 'node:fs';
import { digest } from '../../toolchain/cache/cache.js';
import { isFile } from '../../toolchain/host/files.js';
import { languageOf } from '../../toolchain/source/file-kinds.js';
import { referenceFiles } from '../judging/provided/reference-files.js';
import { cleanText } from '../spec/clean-text.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { isStored, readStored } from '../spec/stored.js';
import { allTests } from './visible-spec.js';

/** What each is, as in "the spec", by its fingerprint. */
export type Secrets = Map<string, string>;

const HIDDEN_FILE = 'a file of a hidden test';

/** A copy may have other spacing, line ends or code page. Undefined if nothing else is in it. */
export function fingerprintOf(bytes: Buffer): string | undefined {
  const text = cleanText(bytes).toString('latin1');
  const plain = text.replace(/[^!-~]+/g, '');
  // Where most is not ASCII, that is no comment but the contents.
  const kept = 2 * plain.length > text.trim().length ? plain : text.replace(/[ \t\r\n]+/g, '');
  return kept === '' ? undefined : digest(kept);
}

export const secretIn = (secrets: Secrets, bytes: Buffer): string | undefined =>
  secrets.get(fingerprintOf(bytes) ?? '');

export function addSecrets(secrets: Secrets, what: string, contents: Iterable<Buffer>): void {
  for (const bytes of contents) {
    const fingerprint = fingerprintOf(bytes);
    if (fingerprint !== undefined) secrets.set(fingerprint, what);
  }
}

/** All but the reference, of which a part may be code that students get. */
export function secretsOf(specFile: string, whole: Spec, visible: Spec): Secrets {
  const { teacherFiles, teacherPrograms, provided, reference } = whole;
  const secrets: Secrets = new Map();
  const forget = (contents: Iterable<Buffer>): void => {
    for (const bytes of contents) secrets.delete(fingerprintOf(bytes) ?? '');
  };
  const read = (file: string): Buffer => fs.readFileSync(file);
  const named = teacherFiles.filter(isFile);

  // These include answers that no test uses, and the headers of the teacher's programs.
  addSecrets(secrets, 'a file that the spec names', named.map(read));
  forget(
    [...(provided?.files ?? []), ...(provided?.starters ?? [])].map(({ key }) => readStored(key)),
  );
  if (reference !== undefined) forget(referenceFiles(whole).values());
  const hidden = allTests(whole).filter((test) => test.hidden);
  addSecrets(secrets, HIDDEN_FILE, hidden.flatMap(filesOf));
  forget(allTests(visible).flatMap(filesOf));

  const { checker, generators } = teacherPrograms;
  const programs = [
    ...generators.map(({ program }) => ['a generator', program.source] as const),
    ...(checker ? [['the checker', checker.source] as const] : []),
  ];
  for (const [what, source] of programs) {
    const sources = named.filter((file) => file.startsWith(source) && languageOf(file));
    addSecrets(secrets, what, sources.map(read));
  }
  addSecrets(secrets, 'the spec', [read(specFile)]);
  return secrets;
}

function filesOf({ stdin, stdout = '', files, outputFiles, stored = [] }: LabTest): Buffer[] {
  const texts = [stdin, stdout, ...[...files, ...outputFiles].map(([, text]) => text)];
  return [
    ...texts.map((text) => Buffer.from(text, 'latin1')),
    ...stored.filter(({ key }) => isStored(key)).map(({ key }) => readStored(key)),
  ];
}
