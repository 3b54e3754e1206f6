/** What `match: values` needs to know of a test's input and of a program's source. */
import { readLine } from '../../analysis/compare/lines.js';
import type { Literals } from '../../analysis/compare/values/labels.js';
import { isCode } from '../../toolchain/source/file-kinds.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { tokenise } from '../../toolchain/source/tokens/tokenise.js';
import type { Contents } from '../intake/file-contents.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { inputStarts } from './test-input.js';

const MAX_SOURCE_BYTES = 1 << 20;
const ESCAPES: Partial<Record<string, string>> = { '\\n': '\n', '\\r': '\r', '\\t': '\t' };

export async function literalsOf(contents: Contents): Promise<Literals> {
  const [strings, numbers] = [new Set<string>(), new Set<number>()];
  for (const [name, bytes] of contents) {
    if (!isCode(name) || bytes.length > MAX_SOURCE_BYTES) continue;
    const tokens = tokenise((await decode(bytes, undefined)).text);
    for (const { kind, text } of tokens.flatMap((token) => token.parts ?? token)) {
      if (kind === 'number') numbers.add(Number(text.replace(/'|[ulf]+$/gi, '')));
      if (kind === 'string')
        strings.add(text.replace(/%%|\\./g, (escape) => ESCAPES[escape] ?? escape.slice(1)));
    }
  }
  return { strings: [...strings].join('\n'), numbers: [...numbers] };
}

/** The number of ranks is an input too. A program cannot echo more than it may print. */
export function inputsOf(test: LabTest, { limits }: Spec, ranks: number): number[][] {
  return [...inputStarts(test, limits.output), ranks > 1 ? `${ranks}` : '']
    .map((text) => readLine(text).numbers.map(({ value }) => value))
    .filter(({ length }) => length > 0);
}
