/** What the build and the launcher must agree on, for V8 to accept a file's compiled code. */
import path from 'node:path';
import { Script } from 'node:vm';

/** Compiled code suits only the Node that made it. Any other finds none, and compiles the source. */
export function codeCacheOf(file: string): string {
  const node = `${process.version}-${process.platform}-${process.arch}`;
  return path.join(file, '..', '..', 'code-cache', node, `${path.basename(file)}.bin`);
}

/** V8 ignores `cachedData` if it was made with other flags. */
export function compileCommonJs(source: string, filename: string, cachedData?: Buffer): Script {
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  return new Script(wrapped, { filename, cachedData });
}
