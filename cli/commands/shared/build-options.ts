/** What the commands that build a program share: the operand, the options, and the build step. */
import { showDiagnostics } from './messages.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { sysrootProgress } from './progress.js';
import type { BuildOptions, BuildResult } from '../../toolchain/build.js';
import type { Invocation, OptionValues } from '../command.js';

export const SOURCES = {
  name: 'sources',
  array: true,
  defaultDescription: 'none',
  describe: 'Source files, or a folder of them',
} as const;

export const BUILD_OPTIONS = {
  main: {
    read: nonEmptyText,
    describe: 'The file with the main function to use, if a folder has several',
  },
  encoding: {
    read: nonEmptyText,
    describe: 'The encoding of sources that are not Unicode, such as cp1251',
    defaultDescription: 'detected',
  },
  toolchain: {
    read: nonEmptyText,
    describe: 'Which clang to use: wasm, wasi-sdk, emscripten, system, or a path',
    defaultDescription: 'bundled',
  },
} as const;

export type BuildChoices = OptionValues<typeof BUILD_OPTIONS>;

/** These are not options: they go to the toolchain, as do the `flags` of a lab spec. */
export const COMPILER_FLAGS_HELP = `Compiler flags:
  Most of gcc's flags work, such as -O3, -DN=512, -std=c11 and -I include.
  --no-tuning  Switch off the optimisations that omp-wasm adds to clang's`;

export function buildOptionsOf(
  sources: string[],
  { main, encoding, toolchain }: BuildChoices,
  { compilerFlags: flags, signal }: Invocation,
): BuildOptions {
  return { sources, main, encoding, toolchain, flags, signal, onProgress: sysrootProgress() };
}

/** Builds, and prints the compiler's warnings. The toolchain is loaded only now, for a fast start. */
export async function buildAndReport(
  sources: string[],
  choices: BuildChoices & { sequential?: boolean },
  invocation: Invocation,
): Promise<BuildResult> {
  const { build } = await import('../../toolchain/build.js');
  const result = await build({
    ...buildOptionsOf(sources, choices, invocation),
    sequential: choices.sequential,
  });
  showDiagnostics(result.diagnostics);
  return result;
}
