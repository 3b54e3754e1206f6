/** Makes clang's messages about a rewritten line show the line that the user wrote. */
import { utf8Prefix } from '../host/bytes.js';
import { stripColours } from './diagnostics.js';
import type { SourceTexts } from './text/source-texts.js';

const PLACE = /^(.+?):(\d+):(\d+): (?:fatal error|error|warning|note): /;
const EXCERPT = /^ *\d* \|/;

/** Must run before any further rewrite, as clang's columns are those of the text that it saw. */
export function showAsWritten(output: string, texts: SourceTexts): string {
  let dropsExcerpt = false;
  const restore = (printed: string): string => {
    const plain = stripColours(printed);
    if (EXCERPT.test(plain)) return dropsExcerpt ? '' : printed;
    const [, file = '', line = '', column = ''] = PLACE.exec(plain) ?? [];
    const source = file ? texts.find(file) : undefined;
    dropsExcerpt = source?.isRewritten(Number(line)) ?? false;
    if (!source || !dropsExcerpt) return printed;
    const origin = source.originOf(Number(line), Number(column));
    const written = source.text.split('\n', Number(line)).at(-1) ?? '';
    const before = utf8Prefix(written, origin.column - 1);
    const margin = line.padStart(5);
    return (
      printed.replace(`:${line}:${column}:`, `:${line}:${origin.column}:`) +
      `${margin} | ${written}\n${' '.repeat(margin.length)} | ${before.replace(/[^\t]/gu, ' ')}^\n`
    );
  };
  return output
    .split(/(?<=\n)/)
    .map(restore)
    .join('');
}
