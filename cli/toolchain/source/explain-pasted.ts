/** When a build fails for characters that were pasted from a PDF, says so before clang's messages. */
import { type CompileContext, readingOptions } from '../context.js';
import { path } from '../host/host.js';
import { readErrors, stripColours } from './diagnostics.js';
import type { Source } from './sources.js';
import { findPastedCharacters } from './text/pasted-characters.js';
import { SourceTexts } from './text/source-texts.js';

export async function explainPastedCharacters(
  diagnostics: string,
  sources: Source[],
  context: CompileContext,
): Promise<string> {
  const { cwd } = context;
  const all = await Promise.all(
    sources.map(({ file }) => SourceTexts.read(file, readingOptions(context))),
  );
  const lineOf = ({ file, line }: { file: string; line: number }): string =>
    `${path.resolve(cwd, file)}:${line}`;
  const faultyLines = new Set(readErrors(diagnostics).map(lineOf));
  const errors =
    stripColours(diagnostics)
      .match(/error: .*/g)
      ?.join('\n') ?? '';
  const isNamed = (word: string): boolean =>
    errors.includes(`'${word}'`) || errors.includes(`no ${word} function`);

  const messages = all
    .flatMap((texts) => [...texts.files.values()].flatMap(findPastedCharacters))
    .filter((pasted) =>
      /\p{L}/u.test(pasted.found)
        ? isNamed(pasted.found) ||
          isNamed(pasted.plain) ||
          (faultyLines.has(lineOf(pasted)) && /\w/.test(pasted.found))
        : faultyLines.has(lineOf(pasted)),
    )
    .map(({ message }) => message);
  return [...new Set(messages)].join('') + diagnostics;
}
