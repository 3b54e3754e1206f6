/** Which of the reference's files are the solution. Students may have its others too, such as a driver. */
import fs from 'node:fs';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isFile } from '../../toolchain/host/files.js';
import { languageOf } from '../../toolchain/source/file-kinds.js';
import { roughText } from '../intake/mentions.js';
import { referenceFiles } from '../judging/provided/reference-files.js';
import { DIRECTIVE } from '../judging/provided/teacher-code.js';
import type { Spec } from '../spec/spec.js';
import { readStored } from '../spec/stored.js';
import { fingerprintOf } from './secrets.js';

export const REFERENCE = 'the reference';

export interface Solution {
  /** The reference's files that are not built as provided code. */
  own: Buffer[];
  /** The sources among them. */
  sources: Buffer[];
  /** Those that no student may have. Of the others, only all together are the solution. */
  certain: Buffer[];
}

/** @throws UsageError if all of it is provided. */
export function solutionOf(spec: Spec): Solution {
  const { reference, teacherCode } = spec;
  if (reference === undefined) return { own: [], sources: [], certain: [] };
  const provided = new Set(teacherCode?.files.map(({ key }) => fingerprintOf(readStored(key))));
  const files = [...referenceFiles(spec)].filter(
    ([, bytes]) => !provided.has(fingerprintOf(bytes)),
  );
  const own = files.map(([, bytes]) => bytes);
  const sources = files.filter(([name]) => languageOf(name)).map(([, bytes]) => bytes);
  const withDirectives = own.filter((bytes) => DIRECTIVE.test(roughText(bytes)));
  if (isFile(reference))
    return { own, sources, certain: [fs.readFileSync(reference), ...withDirectives] };
  if (own.length === 0)
    throw new UsageError(
      'every file of the reference is provided, so the playground would publish it. Keep the solution out of provided',
    );
  return { own, sources, certain: sources.length > 0 ? withDirectives : own };
}
