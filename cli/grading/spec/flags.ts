/** The key `flags`: a list, or one line as in a Makefile. */
import * as z from 'zod';
import { parseCompilerFlags } from '../../toolchain/flags.js';
import { list, text } from './values.js';

/** As in a shell, quotes keep spaces in a word and are removed, and `\"` is a quote that stays. */
function shellWords(line: string): string[] {
  const words = line.match(/(?:\\["' ]|"(?:\\"|[^"])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(["' ])|"((?:\\"|[^"])*)"|'([^']*)'/g,
      (_all, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? double?.replaceAll('\\"', '"') ?? '',
    ),
  );
}

/** `[-O2 -lm]` lacks a comma, but `['-DSUM=a -b']` is one flag. */
function partsOf(item: string): string[] {
  const parts = item.trim().split(/\s+/);
  return parts.every((part) => part.startsWith('-')) && !problemIn(parts) ? parts : [item];
}

function problemIn(words: string[]): string | undefined {
  try {
    parseCompilerFlags(words);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

export const flags = list(text, { split: shellWords }).transform((items, context) => {
  const words = items.flatMap(partsOf);
  const problem = problemIn(words);
  if (problem !== undefined) context.addIssue(problem);
  return problem === undefined ? words : z.NEVER;
});
