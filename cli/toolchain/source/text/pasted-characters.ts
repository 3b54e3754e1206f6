/** Finds the characters that copying from a PDF or a word processor leaves in code. */
import { codeOnly } from '../tokens/tokenise.js';
import { lineAt } from './edits.js';
import type { SourceText } from './source-text.js';

/** Each character's name, and the ASCII that it stands for. */
const TYPOGRAPHY: Partial<Record<string, [name: string, plain: string]>> = {
  '“': ['typographic opening quote', '"'],
  '”': ['typographic closing quote', '"'],
  '„': ['typographic low quote', '"'],
  '«': ['angle quote', '"'],
  '»': ['angle quote', '"'],
  '″': ['double prime', '"'],
  '‘': ['typographic opening quote', "'"],
  '’': ['typographic apostrophe', "'"],
  '′': ['prime', "'"],
  '‐': ['typographic hyphen', '-'],
  '‑': ['no-break hyphen', '-'],
  '–': ['en dash', '-'],
  '—': ['em dash', '-'],
  '−': ['minus sign', '-'],
  '∗': ['asterisk operator', '*'],
  '×': ['multiplication sign', '*'],
  ˆ: ['circumflex', '^'],
  '˜': ['small tilde', '~'],
  '…': ['ellipsis', '...'],
  '≤': ['less-than-or-equal sign', '<='],
  '≥': ['greater-than-or-equal sign', '>='],
  '≠': ['not-equal sign', '!='],
  '→': ['arrow', '->'],
  '\u037e': ['Greek question mark', ';'],
  '\u00a0': ['no-break space', ' '],
  '\u00ad': ['soft hyphen', ''],
  '\u200b': ['zero-width space', ''],
  '\ufeff': ['byte-order mark', ''],
};

const CYRILLIC_TWINS = 'аеорсухіјѕАВЕКМНОРСТХІЈЅкУ';
const LATIN_TWINS = 'aeopcyxijsABEKMHOPCTXIJSkY';
const GREEK_TWINS = 'οΑΒΕΗΙΚΜΝΟΡΤΧ';
const GREEKS_LATIN_TWINS = 'oABEHIKMNOPTX';

/** A word with a letter beyond ASCII, or any other character beyond it. */
const SUSPECT = /[\p{L}\d_]*[^\P{L}\p{ASCII}][\p{L}\d_]*|\P{ASCII}/gu;

export interface PastedCharacter {
  file: string;
  line: number;
  /** The word or character as it stands, and as it was meant. */
  found: string;
  plain: string;
  /** Whether it spoils a `#pragma omp`, which would then be ignored without a word. */
  hidesPragma: boolean;
  message: string;
}

/** A word in other letters may be a lawful name, so only a failed build makes it an error. */
export function findPastedCharacters({ name: file, text }: SourceText): PastedCharacter[] {
  if (!/\P{ASCII}/u.test(text)) return [];
  const code = codeOnly(text);
  const seen = new Set<string>();
  let quotedUpTo = 0;
  return [...code.matchAll(SUSPECT)].flatMap(({ 0: found, index }) => {
    const character = /\P{ASCII}/u.exec(found)?.[0] ?? '';
    const plain = found.replace(/\P{ASCII}/gu, (each) => describe(each).plain);
    if (index < quotedUpTo || (/\p{L}/u.test(character) && /\P{ASCII}/u.test(plain))) return [];
    // What follows an opening quote is text, up to the closing one.
    if ('“„«'.includes(character))
      quotedUpTo = index + 1 + code.slice(index + 1).search(/[”“»\n]|$/);
    const line = lineAt(code, index);
    if (seen.has(`${line}${found}`)) return [];
    seen.add(`${line}${found}`);
    const before = code.slice(code.lastIndexOf('\n', index) + 1, index);
    const hidesPragma = /^\s*#\s*pragma\s*$/.test(before) && (plain === 'omp' || plain === ' ');
    const message = `${file}:${line}:${before.length + 1}: error: ${explain(character, found, plain)}\n`;
    return { file, line, found, plain, hidesPragma, message };
  });
}

function describe(character: string): { name: string; plain: string } {
  const [name, plain] = TYPOGRAPHY[character] ?? [];
  if (name !== undefined && plain !== undefined) return { name, plain };
  const [cyrillic, greek] = [CYRILLIC_TWINS.indexOf(character), GREEK_TWINS.indexOf(character)];
  if (cyrillic >= 0) return { name: 'Cyrillic letter', plain: LATIN_TWINS.charAt(cyrillic) };
  if (greek >= 0) return { name: 'Greek letter', plain: GREEKS_LATIN_TWINS.charAt(greek) };
  if (/\p{Cf}/u.test(character)) return { name: 'invisible character', plain: '' };
  const kind = /\s/.test(character)
    ? 'special space'
    : /\p{L}/u.test(character)
      ? 'ligature or special letter'
      : 'character';
  return { name: kind, plain: character.normalize('NFKC') };
}

function explain(character: string, word: string, plainWord: string): string {
  const { name, plain } = describe(character);
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const what = `the ${name} ${/[\s\p{Cf}]/u.test(character) ? '' : `${character} `}(${code})`;
  const advice =
    plain === ' '
      ? 'type an ordinary space'
      : plain === '' || plain === character
        ? 'delete it'
        : `type ${plainWord}`;
  return `${what}${word === character ? '' : ` in '${word}'`} does not belong in code, and was probably pasted from a PDF; ${advice}`;
}
