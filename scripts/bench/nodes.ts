/** Finds the lines of Node that the benchmark runs on. */
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { cacheRoot } from '../../cli/toolchain/cache/cache.js';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';

export interface NodeBinary {
  /** Such as `v24.16.0`. */
  version: string;
  file: string;
}

/** @param wanted A major version, `this`, or the path of a binary. Undefined if it cannot be had. */
export async function findNode(wanted: string): Promise<NodeBinary | undefined> {
  const isLine = /^\d+$/.test(wanted);
  const isOwn = wanted === 'this' || (isLine && process.version.startsWith(`v${wanted}.`));
  const file = isOwn ? process.execPath : isLine ? await install(wanted) : wanted;
  const { stdout, failed } = await execa(file, ['--version'], { reject: false });
  if (failed) return undefined;
  // An install does this for the Node that it runs under.
  await execa(file, [path.join(packageRoot, 'dist', 'write-code-cache.cjs')]);
  return { version: stdout, file };
}

/** From conda-forge, if there is `micromamba`. */
async function install(line: string): Promise<string> {
  const folder = path.join(cacheRoot(), 'bench', `node-${line}`);
  const file = path.join(folder, process.platform === 'win32' ? 'node.exe' : 'bin/node');
  const args = ['create', '-q', '-y', '-p', folder, '-c', 'conda-forge', `nodejs=${line}`];
  if (!fs.existsSync(file)) await execa('micromamba', args, { reject: false });
  return file;
}
