/**
 * A teacher may provide the very folder that students were given, with a stub of the file that they
 * are to write. That stub must not replace their work.
 */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { definesMain } from '../../../toolchain/source/folders.js';
import type { ProvidedFile, TeacherCode } from '../../spec/provided.js';
import type { Spec } from '../../spec/spec.js';
import { readStored } from '../../spec/stored.js';
import { isSameText, originalOf } from './merge.js';
import { codeOf } from './provided-files.js';
import { referenceFiles } from './reference-files.js';

/**
 * For provided files that are a whole program by themselves. A file that the spec names is never a stub.
 * @throws UsageError if several could be, and the reference does not show which.
 */
export function guessStarters(spec: Spec, code: TeacherCode): ProvidedFile[] {
  const inFolders = codeOf(code).filter(({ isNamed }) => !isNamed);
  if (inFolders.length === 0 || spec.handIn?.length) return [];
  const lacksMain = ({ key }: ProvidedFile): boolean =>
    !definesMain(readStored(key).toString('latin1'));
  const isSource = ({ name }: ProvidedFile): boolean => code.sources.includes(name);

  const rewritten = [...(spec.reference === undefined ? [] : referenceFiles(spec))].flatMap(
    ([name, bytes]) => {
      const original = originalOf(name, inFolders);
      return original && !isSameText(bytes, readStored(original.key)) ? original : [];
    },
  );
  const sources = inFolders.filter(isSource).filter(lacksMain);
  const [found] = [
    rewritten.filter(isSource).filter(lacksMain),
    rewritten.filter(lacksMain),
    rewritten,
    sources.length === 1 ? sources : [],
  ].filter(({ length }) => length > 0);
  if (found) return [...new Set(found)];
  const candidates = (sources.length > 0 ? sources : inFolders.filter(lacksMain)).map(
    ({ name }) => name,
  );
  throw new UsageError(
    "provided: these files are a whole program, so they would replace each student's work. " +
      `Name in handIn the file that students write: ${candidates.join(' or ')}`,
  );
}
