/** Cuts a module into its top-level parts. LLVM writes each on one line, apart from a function's body. */
import { Lexer } from './lexer.js';

export type PartKind =
  'function' | 'variable' | 'type' | 'attributes' | 'metadata' | 'asm' | 'other';

export interface Part {
  kind: PartKind;
  /** With its line break. Together the parts are the whole text. */
  text: string;
}

// prettier-ignore
const STARTS: [start: string, kind: PartKind][] = [
  ['!', 'metadata'], ['\n', 'other'], ['\r\n', 'other'], [';', 'other'], ['@', 'variable'],
  ['define ', 'function'], ['declare ', 'function'], ['%', 'type'], ['$', 'other'],
  ['attributes ', 'attributes'], ['module asm ', 'asm'], ['source_filename ', 'other'],
  ['target ', 'other'], ['^', 'other'],
];

export function splitModule(text: string): Part[] {
  const parts: Part[] = [];
  for (let start = 0; start < text.length;) {
    const fail = (expected: string): never => new Lexer(text, start).fail(expected);
    const [opening, kind] =
      STARTS.find(([opening]) => text.startsWith(opening, start)) ?? fail('a part of a module');
    const lastLine = opening === 'define ' ? text.indexOf('\n}', start) + 1 : start;
    if (lastLine < start || (opening === 'define ' && lastLine === 0)) fail('a closing brace');
    const end = text.indexOf('\n', lastLine) + 1 || text.length;
    parts.push({ kind, text: text.slice(start, end) });
    start = end;
  }
  return parts;
}
