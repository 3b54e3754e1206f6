/**
 * A source and the user's headers that it includes, as clang is to see them. The user's files are
 * never written.
 */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { decodeUtf8 } from '../../host/bytes.js';
import { host, path } from '../../host/host.js';
import { decode } from './decode.js';
import { replace } from './edits.js';
import { resolveInclude } from './includes.js';
import { SourceText } from './source-text.js';

export type { SourceText };

export interface ReadingOptions {
  cwd: string;
  includeFolders: readonly string[];
  encoding: string | undefined;
  /** Nothing outside `cwd` may be read. */
  isConfined: boolean;
  /** Texts that take the place of files', by their names from `cwd`. */
  editedTexts?: Readonly<Record<string, string>>;
}

export class SourceTexts {
  /** By absolute path. */
  readonly files = new Map<string, SourceText>();

  private constructor(private readonly options: ReadingOptions) {}

  static async read(file: string, options: ReadingOptions): Promise<SourceTexts> {
    const texts = new SourceTexts(options);
    await texts.load(path.resolve(options.cwd, file), file, []);
    return texts;
  }

  /** @param name As clang prints it. */
  find(name: string): SourceText | undefined {
    return this.files.get(path.resolve(this.options.cwd, name));
  }

  withoutHiddenRewrites(): SourceTexts {
    const copy = new SourceTexts(this.options);
    for (const [file, source] of this.files) copy.files.set(file, source.withoutHiddenRewrites());
    return copy;
  }

  private mayRead(file: string): boolean {
    return !this.options.isConfined || file.startsWith(this.options.cwd + path.sep);
  }

  /** @param outerFolders Those of the files that include this one, which Visual Studio searches too. */
  private async load(file: string, name: string, outerFolders: string[]): Promise<void> {
    if (this.files.has(file)) return;
    const { cwd, includeFolders, encoding, editedTexts = {} } = this.options;
    const bytes = readBytes(file, name);
    const decoded = await decode(bytes, encoding);
    const [, text = decoded.text] =
      Object.entries(editedTexts).find(([other]) => path.resolve(cwd, other) === file) ?? [];
    const entry = new SourceText(name, { ...decoded, text }, decodeUtf8(bytes));
    this.files.set(file, entry);

    const here = path.dirname(file);
    const given = includeFolders.map((folder) => path.resolve(cwd, folder));
    for (const header of entry.includes) {
      const wanted = header.text.slice(1, -1);
      const isQuoted = header.text.startsWith('"');
      let found = resolveInclude(wanted, isQuoted ? [here, ...given] : given);
      const distant =
        isQuoted && !found.file ? resolveInclude(wanted, outerFolders).file : undefined;
      if (distant)
        found = { file: distant, spelling: path.relative(here, distant).replaceAll(path.sep, '/') };
      if (!this.mayRead(found.file ?? path.resolve(here, wanted))) continue;
      if (found.spelling !== wanted) {
        const edit = replace(header, isQuoted ? `"${found.spelling}"` : `<${found.spelling}>`);
        entry.rewrite(`include ${header.start}`, { edits: [edit] });
      }
      if (found.file)
        await this.load(found.file, path.relative(cwd, found.file), [here, ...outerFolders]);
    }
  }
}

function readBytes(file: string, name: string): Uint8Array {
  try {
    return host.files.read(file);
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${host.files.describeError(error)}`);
  }
}
