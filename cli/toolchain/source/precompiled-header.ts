/** Parsing <iostream> is most of the time that a C++ lab takes to compile, so it is done once. */
import fs from 'node:fs';
import path from 'node:path';
import { partialName, writeAtomically } from '../../support/atomic-write.js';
import { cacheFolder, digest, markUsed } from '../cache/cache.js';
import type { CompileContext } from '../context.js';
import { headersIdentity } from '../cache/toolchain-digest.js';
import { runTool } from '../host/tools.js';

/** The larger first. */
const WORTH_PRECOMPILING = ['bits/stdc++.h', 'iostream'];

/** Up to the first line that could change what a standard header means. */
const OPENING = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|#[ \t]*include[ \t]*<[\w./+]+>)*/;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The header that a source includes before anything of its own, if it is one of the large ones. */
export function openingHeader(text: string, userFlags: string[]): string | undefined {
  if (userFlags.some((flag) => /^-([DUI]|i(?!dirafter))/.test(flag))) return undefined;
  const opening = OPENING.exec(text)?.[0].replace(COMMENT, '') ?? '';
  return WORTH_PRECOMPILING.find((header) => opening.includes(`<${header}>`));
}

/** Returns its path, or undefined if the flags do not let it compile. */
export async function precompile(
  header: string,
  flags: string[],
  { compiler, signal }: CompileContext,
): Promise<string | undefined> {
  const settings = flags.filter((flag) => !/^-[Ww]/.test(flag));
  const stem = path.join(
    cacheFolder('headers'),
    digest(headersIdentity(), JSON.stringify([compiler, header, settings])),
  );
  const file = `${stem}.pch`;
  if (markUsed(file) && fs.existsSync(`${stem}.h`)) return file;

  const partial = partialName(file);
  try {
    writeAtomically(`${stem}.h`, `#include <${header}>\n`);
    const { succeeded } = await runTool(
      'clang',
      [
        ...[...settings, '-w', '-fpch-instantiate-templates', '-Xclang', '-fno-pch-timestamp'],
        ...['-x', 'c++-header', `${stem}.h`, '-o', partial],
      ],
      { compiler, signal },
    );
    if (!succeeded) return undefined;
    fs.renameSync(partial, file);
    return file;
  } finally {
    fs.rmSync(partial, { force: true });
  }
}
