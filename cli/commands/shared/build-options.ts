/** The build step as commands show it. The toolchain is loaded only when there is something to build. */
import { showDiagnostics } from './messages.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { sysrootProgress } from './progress.js';
import type { BuildResult } from '../../toolchain/build.js';
import type { Invocation } from '../command.js';

export interface BuildChoices {
  main: string | undefined;
  encoding: string | undefined;
  toolchain: string | undefined;
}

export const SOURCES = {
  name: 'sources',
  array: true,
  default: [] as string[],
  defaultDescription: 'none',
  describe: 'Source files, or a folder of them',
} as const;

/** The options of every command that builds. */
export const BUILD_OPTIONS = {
  main: {
    type: 'string',
    coerce: nonEmptyText('--main'),
    describe: "Which file's main to take, if a folder has several",
  },
  encoding: {
    type: 'string',
    coerce: nonEmptyText('--encoding'),
    describe: 'The code page of sources that are not Unicode',
    defaultDescription: 'detected',
  },
  toolchain: {
    type: 'string',
    coerce: nonEmptyText('--toolchain'),
    describe: 'Whose clang to use: wasi-sdk, emscripten, system, or a path',
    defaultDescription: 'bundled',
  },
} as const;

export async function buildAndReport(
  sources: string[],
  { main, encoding, toolchain, sequential }: BuildChoices & { sequential?: boolean },
  { compilerFlags, signal }: Invocation,
): Promise<BuildResult> {
  const { build } = await import('../../toolchain/build.js');
  const result = await build({
    sources,
    main,
    encoding,
    toolchain,
    sequential,
    flags: compilerFlags,
    signal,
    onProgress: sysrootProgress(),
  });
  showDiagnostics(result.diagnostics);
  return result;
}
