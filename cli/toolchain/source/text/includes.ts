/**
 * Finds what an `#include` means on Windows, where letter case and the kind of slash don't matter.
 *
 *     #include "Lib\Util.H"   →   #include "lib/util.h"
 *
 * A name that gcc would find is left alone, so only a program that gcc refuses is changed.
 */
import { isFile, sortedNamesIn } from '../../host/files.js';
import { path } from '../../host/host.js';
import { headerFolders } from '../../target.js';

export interface Include {
  /** How it must be spelled for clang to find it. */
  spelling: string;
  /** Where it is, if it is one of the user's files. */
  file?: string;
}

/** Visual Studio's headers that we lack, each with the header of ours that replaces it. */
const REPLACEMENTS: [RegExp, string][] = [
  [/^(stdafx|pch|framework)\.h$/, 'tchar.h'],
  [
    /^(winbase|windef|winnt|wincon|mmsystem|timeapi|synchapi|profileapi|sysinfoapi)\.h$/,
    'windows.h',
  ],
  [
    /^(targetver|sdkddkver|crtdbg|dos|process|corecrt|corecrt_math_defines|vcruntime)\.h$/,
    'msvc.h',
  ],
];

/** @param folders The user's, in the order of search. */
export function resolveInclude(name: string, folders: string[]): Include {
  const systemFolders = headerFolders('c++');
  const exact = folders.map((folder) => path.resolve(folder, name)).find(isFile);
  if (exact) return { spelling: name, file: exact };
  if (systemFolders.some((folder) => isFile(path.join(folder, name)))) return { spelling: name };

  const parts = name.split(/[\\/]+/);
  for (const folder of folders) {
    const found = findIgnoringCase(folder, parts);
    if (found) return { spelling: found.join('/'), file: path.resolve(folder, ...found) };
  }
  const lowered = parts.join('/').toLowerCase();
  if (systemFolders.some((folder) => isFile(path.join(folder, lowered))))
    return { spelling: lowered };
  return {
    spelling:
      REPLACEMENTS.find(([pattern]) =>
        pattern.test(lowered.split('/').findLast(Boolean) ?? ''),
      )?.[1] ?? name,
  };
}

function findIgnoringCase(folder: string, parts: string[]): string[] | undefined {
  const [part, ...rest] = parts;
  if (part === undefined) return isFile(folder) ? [] : undefined;
  // macOS stores an accented letter as a letter and a separate accent.
  const fold = (name: string): string => name.normalize().toLowerCase();
  const matches = /^\.\.?$/.test(part)
    ? [part]
    : sortedNamesIn(folder).filter((name) => fold(name) === fold(part));
  for (const match of matches) {
    const found = findIgnoringCase(path.join(folder, match), rest);
    if (found) return [match, ...found];
  }
  return undefined;
}
