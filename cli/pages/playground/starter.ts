/** The files that the playground's editor starts with, and the samples in its menu. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { formatBytes } from '../../support/quantities.js';
import { filesUnder, readText, sortedNamesIn } from '../../toolchain/host/files.js';
import { host, path } from '../../toolchain/host/host.js';
import { withSlashes } from '../../toolchain/provided/provided.js';
import { isCode, languageOf } from '../../toolchain/source/file-kinds.js';
import { decode } from '../../toolchain/source/text/decode.js';
import type { Sample, TextFile } from './site-data.js';

const LIMITS = { files: 100, bytes: 1 << 20 };
/** MPI needs several ranks, and a lab is more than a program. */
const NO_SAMPLES = ['mpi', 'labs'];

export function samples(): Sample[] {
  const folder = path.join(host.folder('package'), 'samples');
  return sortedNamesIn(folder)
    .filter((topic) => !NO_SAMPLES.includes(topic))
    .flatMap((topic) =>
      sortedNamesIn(path.join(folder, topic))
        .filter(languageOf)
        .map((name) => ({
          name: `${topic}/${name}`,
          files: [{ name, text: readText(path.join(folder, topic, name)) }],
        })),
    );
}

/**
 * @param names Files, which keep their last names, and folders, of which only sources and headers are taken.
 * @throws UsageError
 */
export async function readStarter(
  names: string[],
  encoding: string | undefined,
): Promise<TextFile[]> {
  const found = names.flatMap(filesNamedBy);
  const bytes = found.reduce((sum, { file }) => sum + (host.files.stat(file)?.size ?? 0), 0);
  if (found.length > LIMITS.files || bytes > LIMITS.bytes)
    throw new UsageError(
      `a playground starts with at most ${LIMITS.files} files and ${formatBytes(LIMITS.bytes)}, and these are ${found.length} files and ${formatBytes(bytes)}`,
    );
  const files = new Map<string, TextFile>();
  for (const { name, file } of found) {
    if (files.has(name.toLowerCase()))
      throw new UsageError(`two of the files would be named ${name}`);
    const { text } = await decode(read(file), encoding);
    if (text.includes('\0'))
      throw new UsageError(`${file} is not text, so it cannot be in the editor`);
    files.set(name.toLowerCase(), { name, text });
  }
  return [...files.values()];
}

function filesNamedBy(given: string): { name: string; file: string }[] {
  const kind = explained(given, () => {
    host.files.requireAccess(given, 'read');
    return host.files.stat(given)?.kind;
  });
  if (kind === 'file') return [{ name: path.basename(given), file: given }];
  if (kind !== 'folder') throw new UsageError(`${given} is not a file`);
  const names = explained(given, () => filesUnder(given))
    .map(withSlashes)
    .filter((name) => isCode(name) && !/(^|\/)(\.|node_modules\/)/.test(name));
  if (names.length === 0) throw new UsageError(`there is no C or C++ source file in ${given}`);
  return names.sort().map((name) => ({ name, file: path.join(given, name) }));
}

const read = (file: string): Uint8Array => explained(file, () => host.files.read(file));

function explained<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${host.files.describeError(error)}`);
  }
}
