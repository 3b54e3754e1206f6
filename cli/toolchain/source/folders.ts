/** A folder as a program: which of its files belong to it. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { host, path } from '../host/host.js';
import { codeOnly } from './tokens/tokenise.js';
import { type ReadingOptions, SourceTexts } from './text/source-texts.js';

/** Hidden files, and what editors, build tools and archivers leave among a student's files. */
const IGNORED_NAME = /^(\..*|__MACOSX|CMakeFiles|cmake-build-.*|node_modules)$/;
const DEFINES_MAIN = /(?<![\w.:>])(main|_tmain)\s*\([^()]*\)\s*(\w[^{}()]*)?\{/;

export const isUserFile = (name: string): boolean => !IGNORED_NAME.test(name);
export const definesMain = (text: string): boolean => DEFINES_MAIN.test(codeOnly(text));

/** Every file under the folder. Links to folders are not followed. */
export function listFolder(folder: string, cwd: string): string[] {
  let entries;
  try {
    entries = host.files.list(path.resolve(cwd, folder));
  } catch (error) {
    throw new UsageError(`cannot read ${folder}: ${host.files.describeError(error)}`);
  }
  return entries
    .filter(({ name }) => isUserFile(name))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const name = path.join(folder, entry.name);
      if (entry.isFolder) return listFolder(name, cwd);
      return host.files.stat(path.resolve(cwd, name))?.kind === 'file' ? [name] : [];
    });
}

/** Leaves out the other programs, and the sources that another includes. The file with `main` is first. */
export async function chooseProgram(
  files: string[],
  wanted: string | undefined,
  options: ReadingOptions,
): Promise<string[]> {
  const all = await Promise.all(
    files.map(async (file) => {
      const texts = await SourceTexts.read(file, options);
      const hasMain = definesMain(texts.find(file)?.text ?? '');
      return { file, texts, hasMain };
    }),
  );
  const mains = all.filter(({ hasMain }) => hasMain).map(({ file }) => file);
  const chosen =
    wanted === undefined ? mains : mains.filter((file) => isCalled(file, wanted, options.cwd));
  if (chosen.length > 1) {
    throw new UsageError(
      `${chosen.length} files have a main function: ${chosen.join(', ')}. Choose one with --main FILE`,
    );
  }
  if (wanted !== undefined && chosen.length === 0) {
    throw new UsageError(
      `--main ${wanted} is not among the files with a main function: ${mains.join(', ') || 'there are none'}`,
    );
  }

  const kept = all.filter(({ file, hasMain }) =>
    hasMain ? file === chosen[0] : !isInAnotherProgram(file, chosen[0], mains),
  );
  const isIncluded = (file: string): boolean =>
    kept.some((other) => other.file !== file && other.texts.find(file));
  return [
    ...chosen,
    ...kept.map(({ file }) => file).filter((file) => file !== chosen[0] && !isIncluded(file)),
  ];
}

function isCalled(file: string, wanted: string, cwd: string): boolean {
  return (
    path.resolve(cwd, file) === path.resolve(cwd, wanted) ||
    (path.sep + file).endsWith(path.sep + path.normalize(wanted))
  );
}

/** A sub-folder that has a `main`, but not the chosen one, holds another program. */
function isInAnotherProgram(file: string, main: string | undefined, mains: string[]): boolean {
  const holds = (folder: string, inner: string): boolean =>
    !path.relative(folder, inner).startsWith(`..${path.sep}`);
  return mains
    .map((other) => path.dirname(other))
    .some((folder) => holds(folder, file) && !holds(folder, main ?? file));
}
