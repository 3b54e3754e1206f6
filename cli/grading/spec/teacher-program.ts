/** A generator or a checker, as the spec names it. */
import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../toolchain/cache/cache.js';
import { languageOf } from '../../toolchain/source/file-kinds.js';
import { listFolder } from '../../toolchain/source/folders.js';
import { SourceTexts } from '../../toolchain/source/text/source-texts.js';
import type { Key } from './document.js';
import type { TeacherProgram } from './spec.js';
import type { SpecFiles } from './spec-files.js';

export async function teacherProgram(
  files: SpecFiles,
  key: Key,
  name: string,
): Promise<TeacherProgram> {
  const source = files.locate(name);
  const isFolder = files.open(key, name, (file) => fs.statSync(file).isDirectory());
  const sources = (isFolder ? listFolder(source, '.') : [source]).filter(languageOf);
  if (sources.length === 0)
    files.refuse(key, `${name} is not a C or C++ file, or a folder that has one`);
  const options = { cwd: files.folder, includeFolders: [], encoding: undefined, isConfined: false };
  const parts = [];
  for (const first of sources)
    for (const file of (await SourceTexts.read(first, options)).files.keys())
      parts.push(path.basename(file), files.read(key, file));
  return { name, source, digest: digest(...parts) };
}
