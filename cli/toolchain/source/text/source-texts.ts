/**
 * A source and the user's headers that it includes, as clang is to see them. The user's files are
 * never written.
 */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { decode } from './decode.js';
import { resolveInclude } from './includes.js';
import { withoutComments } from './lexing.js';

export interface SourceText {
  /** What messages call it. */
  name: string;
  text: string;
  /** The file's bytes, if they were UTF-8. */
  readonly saved: string;
  /** The code page, if it was guessed and matters outside the comments. */
  guess?: string;
}

export interface ReadingOptions {
  cwd: string;
  includeFolders: readonly string[];
  encoding: string | undefined;
  /** Nothing outside `cwd` may be read. */
  isConfined: boolean;
}

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*["<])([^"\n>]+)/gm;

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

  private mayRead(file: string): boolean {
    return !this.options.isConfined || file.startsWith(this.options.cwd + path.sep);
  }

  /** @param outerFolders Those of the files that include this one, which Visual Studio searches too. */
  private async load(file: string, name: string, outerFolders: string[]): Promise<void> {
    if (this.files.has(file)) return;
    const { cwd, includeFolders, encoding } = this.options;
    const bytes = readBytes(file, name);
    const { text, guess } = await decode(bytes, encoding);
    const code = withoutComments(text);
    const entry: SourceText = {
      name,
      text,
      saved: bytes.toString(),
      guess: /\P{ASCII}/u.test(code) ? guess : undefined,
    };
    this.files.set(file, entry);

    const here = path.dirname(file);
    const given = includeFolders.map((folder) => path.resolve(cwd, folder));
    for (const { 1: opening = '', 2: wanted = '', index } of [
      ...code.matchAll(INCLUDE),
    ].reverse()) {
      const isQuoted = opening.endsWith('"');
      let found = resolveInclude(wanted, isQuoted ? [here, ...given] : given);
      const distant =
        isQuoted && !found.file ? resolveInclude(wanted, outerFolders).file : undefined;
      if (distant)
        found = { file: distant, spelling: path.relative(here, distant).replaceAll(path.sep, '/') };
      if (!this.mayRead(found.file ?? path.resolve(here, wanted))) continue;
      const start = index + opening.length;
      entry.text =
        entry.text.slice(0, start) + found.spelling + entry.text.slice(start + wanted.length);
      if (found.file)
        await this.load(found.file, path.relative(cwd, found.file), [here, ...outerFolders]);
    }
  }
}

function readBytes(file: string, name: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${describeFileError(error)}`);
  }
}
