/** The words of a field or an option that holds a command line. */
import { UsageError } from '../../runtime-wasm/usage-error.js';

/** Splits at spaces, except inside quotes. */
export function wordsOf(text: string, field: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, '')))
    throw new UsageError(`a quote in ${field} is not closed`);
  const words = text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(quoted, '$1$2'));
}

/** A text that `wordsOf` splits into these words. */
export function joinWords(words: string[]): string {
  const quote = (word: string): string =>
    /^[^\s"']+$/.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`;
  return words.map(quote).join(' ');
}
