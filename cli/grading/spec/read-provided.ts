/** Reads the teacher's files that the key `provided` names. */
import fs from 'node:fs';
import path from 'node:path';
import { withSlashes } from '../../toolchain/provided/provided.js';
import { listFolder } from '../../toolchain/source/folders.js';
import { foldedName, lastName, type ProvidedFile, type ProvidedFiles } from './provided.js';
import type { SpecFiles } from './spec-files.js';
import { store } from './stored.js';

const MAX_FILES = 5000;
const NATIVE_CODE = /\.(o|obj|a|lib|so|dll|dylib|exe)$/i;

/** The spec's other files must have been located, so that no answer or solution is provided by mistake. */
export function readProvided(
  specFiles: SpecFiles,
  { provided = [], handIn = [] }: { provided?: string[]; handIn?: string[] },
  reference: string | undefined,
): ProvidedFiles | undefined {
  if (provided.length === 0 && handIn.length > 0)
    specFiles.refuse(['handIn'], 'it has a use only together with provided');
  if (provided.length === 0) return undefined;
  const others = [...specFiles.paths];
  const all = new Map<string, ProvidedFile & { place: string }>();
  for (const [index, given] of provided.entries()) {
    const key = ['provided', index];
    const root = path.resolve(specFiles.folder, given);
    const isNamed = !specFiles.open(key, given, (place) => fs.statSync(place).isDirectory());
    if (isNamed && NATIVE_CODE.test(given))
      specFiles.refuse(key, `${given} is native code, which cannot be linked; give its source`);
    if (holds(root, specFiles.folder))
      specFiles.refuse(key, `${given} holds the spec itself; name the files, or a sub-folder`);
    const isForSpec = (place: string): boolean =>
      place !== reference && others.some((other) => holds(other, place) && !holds(other, root));
    const places = isNamed
      ? [root]
      : listFolder(root, '.').filter((place) => !NATIVE_CODE.test(place) && !isForSpec(place));
    if (places.length === 0) specFiles.refuse(key, `${given} has no file to provide`);
    if (all.size + places.length > MAX_FILES)
      specFiles.refuse(key, `at most ${MAX_FILES} files can be provided`);
    for (const place of places) {
      const relative = path.relative(specFiles.folder, place);
      const name = withSlashes(relative).replace(/^(\.\.\/)+/, '');
      const earlier = all.get(foldedName(name));
      if (earlier && earlier.place !== place)
        specFiles.refuse(key, `two provided files would both have the name ${name}`);
      const stored = store(specFiles.read(key, relative));
      all.set(foldedName(name), {
        name,
        place,
        key: stored,
        isNamed: isNamed || !!earlier?.isNamed,
      });
    }
    // In a student's own repository, their file lies in that folder too.
    if (!isNamed && handIn.length > 0) specFiles.paths.delete(root);
  }

  const found: ProvidedFiles = { files: [], starters: [] };
  for (const { place, ...file } of all.values()) {
    const isHandedIn = handIn.some((name) => lastName(name) === lastName(file.name));
    if (isHandedIn && place !== reference) specFiles.paths.delete(place);
    found[isHandedIn || place === reference ? 'starters' : 'files'].push(file);
  }
  return found;
}

const holds = (folder: string, file: string): boolean =>
  (file + path.sep).startsWith(path.join(folder, path.sep));
