/** Maps a URL's path to a file. Hidden files and files outside the folder are never served. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { SITE_FILES } from './layout.js';

/** The folder's path, with no links in it. */
export function servedRoot(folder: string): string {
  try {
    if (fs.statSync(folder).isDirectory()) return fs.realpathSync.native(folder);
  } catch (error) {
    throw new UsageError(
      `cannot serve ${folder}: ${describeFileError(error)}; omp-wasm build --web writes such a folder`,
    );
  }
  throw new UsageError(`${folder} is not a folder`);
}

export async function findServed(
  root: string,
  urlPath: string,
): Promise<{ file: string; isFolder: boolean } | undefined> {
  try {
    const wanted = decodeURIComponent(urlPath) + (urlPath.endsWith('/') ? SITE_FILES.page : '');
    if (hasDottedPart(wanted)) return undefined;
    const file = await fs.promises.realpath(path.join(root, wanted));
    const inside = path.relative(root, file);
    if (path.isAbsolute(inside) || hasDottedPart(inside)) return undefined;
    const status = await fs.promises.stat(file);
    if (status.isFile()) return { file, isFolder: false };
    return status.isDirectory() && !urlPath.endsWith('/') ? { file, isFolder: true } : undefined;
  } catch {
    // The file is missing, or the URL is malformed.
    return undefined;
  }
}

/** True for hidden files and for `..`. */
function hasDottedPart(file: string): boolean {
  return /(^|[/\\])\./.test(file);
}
