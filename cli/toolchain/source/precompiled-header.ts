/** Parsing <iostream> is most of the time that a C++ lab takes to compile, so it is done once. */
import { partialName } from '../../support/partial-name.js';
import { cacheFolder, digest, markUsed } from '../cache/cache.js';
import type { CompileContext } from '../context.js';
import { headersDigest } from '../cache/toolchain-digest.js';
import { exists } from '../host/files.js';
import { host, path } from '../host/host.js';

/** The first that a source includes is used, so the larger comes first. */
const WORTH_PRECOMPILING = ['bits/stdc++.h', 'iostream'];

// prettier-ignore
const PCH_FLAGS = [
  '-w', '-fpch-instantiate-templates', '-Xclang', '-fno-pch-timestamp', '-x', 'c++-header',
];

/** Up to the first line that could change what a standard header means. */
const OPENING = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|#[ \t]*include[ \t]*<[\w./+]+>)*/;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The large standard header that a source includes before any other code, if there is one. */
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
    digest(headersDigest(), JSON.stringify([compiler, header, settings])),
  );
  const file = `${stem}.pch`;
  if (markUsed(file) && exists(`${stem}.h`)) return file;

  const partial = partialName(file);
  try {
    host.files.writeAtomically(`${stem}.h`, `#include <${header}>\n`);
    const { succeeded } = await host.runTool(
      'clang',
      [...settings, ...PCH_FLAGS, `${stem}.h`, '-o', partial],
      { compiler, signal },
    );
    if (!succeeded) return undefined;
    host.files.rename(partial, file);
    return file;
  } finally {
    host.files.remove(partial);
  }
}
