/** Tells by their names which files are no part of a program, so that they are never read or counted. */
import { isCode, languageOf } from '../../toolchain/source/file-kinds.js';
import { isUserFile } from '../../toolchain/source/folders.js';
import type { UnusedFile } from '../result.js';
import { isArchive } from './archives/kinds.js';
import { MAX_FOLDER_DEPTH } from './budget.js';
import { baseName, type ListedFile } from './listed-file.js';
import { REASONS } from './reasons.js';

const DOCUMENT = /\.(pdf|docx?|odt|rtf|pptx?|odp|xlsx?|ods|pages|mp4|mov|mkv|webm)$/i;
const PRODUCT = /\.(exe|dll|o|so|dylib|ilk|idb|iobj|ipdb|i?pch|gch|tlog|suo|ncb|vc\.db)$|^a\.out$/i;
const GENERATED = /^(CMake(C|CXX)Compiler(Id|ABI)\.\w+|CMakeCache\.txt|Thumbs\.db|desktop\.ini)$/i;
/** These are also formats of 3D models and molecules, so they count only in an output folder. */
const MAY_BE_PRODUCT = /\.(obj|pdb|log)$/i;
const OUTPUT_FOLDER = /^(Debug|Release|x64|x86|Win32|ARM64|ipch|.+\.dSYM)$/i;

/** Says what to list in a file's place: the file, or the whole folder that it is in. */
export function leftoverFinder(files: ListedFile[]): (name: string) => UnusedFile | undefined {
  const generated = generatedFolders(files.map(({ name }) => name));
  return (name) => {
    const parts = name.split('/');
    let file = '';
    for (const [depth, part] of parts.entries()) {
      file += depth < parts.length - 1 ? `${part}/` : part;
      if (/^\.(?!_|DS_Store$|vs$|vscode$|idea$)/.test(part))
        return { file, reason: REASONS.hidden };
      if (!isUserFile(part) || generated.has(file)) return { file, reason: REASONS.leftover };
      if (depth === MAX_FOLDER_DEPTH) return { file, reason: REASONS.tooDeep };
    }
    const base = baseName(name);
    if (PRODUCT.test(base) || GENERATED.test(base)) return { file, reason: REASONS.leftover };
    return DOCUMENT.test(base) ? { file, reason: REASONS.document } : undefined;
  };
}

/** CMake's build folders, and Visual Studio's. The name is not enough: `debug/` may hold a student's code. */
function generatedFolders(names: string[]): Set<string> {
  const [withProducts, withCode] = [new Set<string>(), new Set<string>()];
  for (const name of names) {
    const parts = name.split('/', MAX_FOLDER_DEPTH + 1);
    const base = parts.pop() ?? '';
    const isWritten = (isCode(base) || isArchive(base)) && !GENERATED.test(base);
    const isProduct = PRODUCT.test(base) || MAY_BE_PRODUCT.test(base);
    for (const [depth, part] of parts.entries()) {
      if (!OUTPUT_FOLDER.test(part)) continue;
      const folder = `${parts.slice(0, depth + 1).join('/')}/`;
      if (isWritten) withCode.add(folder);
      if (isProduct) withProducts.add(folder);
    }
  }
  const foldersWith = (isWanted: (base: string) => unknown): string[] =>
    names
      .filter((name) => isWanted(baseName(name)))
      .map((name) => name.slice(0, name.lastIndexOf('/') + 1));
  // A project may have been built in its own folder.
  const projects = new Set(foldersWith((base) => base === 'CMakeLists.txt' || languageOf(base)));
  return new Set([
    ...[...withProducts].filter((folder) => !withCode.has(folder)),
    ...foldersWith((base) => base === 'CMakeCache.txt').filter((folder) => !projects.has(folder)),
  ]);
}
