/** Copies the source lines around each failure into its check, so that reports need no source files. */
import { decode } from '../../toolchain/source/text/decode.js';
import { path } from '../../toolchain/host/host.js';
import { withSlashes } from '../../toolchain/provided/provided.js';
import type { Contents } from '../intake/file-contents.js';
import type { Check, Excerpt } from '../result.js';

const CONTEXT_LINES = 3;
const LIMITS = { linesPerSubmission: 300, characters: 200, fileBytes: 4 << 20 };

export async function withExcerpts(checks: Check[], contents: Contents): Promise<Check[]> {
  const texts = new Map<string, string[]>();
  for (const { file } of checks.flatMap(placesOf))
    if (!texts.has(file)) texts.set(file, await linesOf(file, contents));

  let linesLeft = LIMITS.linesPerSubmission;
  // The race check is near the end. Going backwards keeps many crashed tests from using up its lines.
  return checks
    .toReversed()
    .map((check) => {
      const wanted = new Map<string, Set<number>>();
      for (const { file, line } of placesOf(check)) {
        const shown = wanted.get(file) ?? new Set();
        const added = around(line, texts.get(file)?.length ?? 0).filter((each) => !shown.has(each));
        if (added.length > linesLeft) continue;
        linesLeft -= added.length;
        wanted.set(file, new Set([...shown, ...added]));
      }
      const excerpts = [...wanted].flatMap(([file, shown]) =>
        excerptsOf(file, shown, texts.get(file) ?? []),
      );
      return excerpts.length > 0 ? { ...check, excerpts } : check;
    })
    .reverse();
}

function placesOf({ location, findings = [] }: Check): { file: string; line: number }[] {
  return [...(location ? [location] : []), ...findings.flatMap(({ locations }) => locations)];
}

/** Reads only the submission's files, even if a `#line` directive names another file. */
async function linesOf(file: string, contents: Contents): Promise<string[]> {
  const bytes = contents.get(withSlashes(path.normalize(file.replaceAll('\\', '/'))));
  if (!bytes || bytes.length > LIMITS.fileBytes) return [];
  return (await decode(bytes, undefined)).text.replace(/\n$/, '').split('\n');
}

function around(line: number, lineCount: number): number[] {
  if (line < 1 || line > lineCount) return [];
  const first = Math.max(line - CONTEXT_LINES, 1);
  const last = Math.min(line + CONTEXT_LINES, lineCount);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function excerptsOf(file: string, shown: Set<number>, text: string[]): Excerpt[] {
  const excerpts: Excerpt[] = [];
  for (const line of [...shown].sort((left, right) => left - right)) {
    if (!shown.has(line - 1)) excerpts.push({ file, firstLine: line, lines: [] });
    excerpts.at(-1)?.lines.push(shorten(text[line - 1] ?? ''));
  }
  return excerpts;
}

function shorten(line: string): string {
  return line.length > LIMITS.characters
    ? `${line.slice(0, LIMITS.characters).toWellFormed()}…`
    : line;
}
