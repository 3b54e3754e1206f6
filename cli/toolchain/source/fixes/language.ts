/**
 *     a.c, with #include <iostream>   →   compiled as C++
 *
 * g++ compiles a `.c` file as C++, and gcc would not find the header. Only a header of the C++
 * library counts.
 */
import { isFile } from '../../host/files.js';
import { path } from '../../host/host.js';
import { headerFolders } from '../../target.js';
import type { Fix } from './problem.js';

export const switchToCxx: Fix = (unit, problem) => {
  const header = /^'(.+?)' file not found/.exec(problem.message)?.[1];
  if (unit.language !== 'c' || !header) return false;
  const isCxxHeader = headerFolders('c++').some((folder) => isFile(path.join(folder, header)));
  if (!isCxxHeader) return false;
  unit.language = 'c++';
  unit.warn(problem, 'this file includes a C++ header, so it is compiled as C++');
  return true;
};
