import { createRequire } from 'node:module';
import path from 'node:path';

export const NATIVE_PACKAGE = `@zigc/${process.platform}-${process.arch}`;

const require = createRequire(import.meta.url);

/** Zig's program holds the bundled clang, lld and ar. Undefined if its package is not installed. */
export function zigExecutable(): string | undefined {
  try {
    const folder = path.dirname(require.resolve(`${NATIVE_PACKAGE}/package.json`));
    return path.join(folder, 'bin', process.platform === 'win32' ? 'zig.exe' : 'zig');
  } catch {
    return undefined;
  }
}
