/** Finds a variable's declaration and its uses among the tokens of one file. It knows no types. */
import type { SourceText } from '../../toolchain/source/text/source-texts.js';
import { isOneOf, statementEnd, type Token } from '../../toolchain/source/tokens/token.js';

export interface Variable {
  /** Undefined if a header or a macro has it. */
  declaration: Token | undefined;
  /** In the order of the text, without the declaration. Clauses and macros' bodies are left out. */
  uses: Token[];
}

const WORD = String.raw`[\p{L}_$][\p{L}\d_$]* `;
const TYPE = String.raw`(?!(?:return|else|do|case|goto|delete|throw) )(?:${WORD}(?::: )?|< [^=]*> |\} )+(?<!:: )`;
/** What stands before a declared name in its statement, with a blank after each token. */
const DECLARES = new RegExp(String.raw`^${TYPE}(?:[*&]+ )*(?:${WORD}.*, (?:[*&]+ )*)?$`, 'u');

/** The variable that the name stands for at this place. */
export function variableAt(name: string, place: Token, source: SourceText): Variable {
  const named = source.tokens.filter(
    ({ text, previous }) => text === name && !isOneOf(previous, '.', '->'),
  );
  const declarations = named.filter(isDeclared);
  const declarationFor = ({ start }: Token): Token | undefined =>
    declarations.findLast((each) => each.start <= start && start < endOfScope(each));
  const declaration = declarationFor(place);
  const uses = named.filter((each) => each !== declaration && declarationFor(each) === declaration);
  return { declaration, uses };
}

export function isParameter({ outer }: Token): boolean {
  return (
    outer?.text === '(' &&
    !isOneOf(outer.previous, 'for', 'if', 'while', 'switch') &&
    isOneOf(outer.partner?.next, '{', ';', 'const', 'noexcept', 'override') &&
    (outer.partner?.next?.text !== ';' || (!!outer.previous && isDeclared(outer.previous)))
  );
}

/** What precedes a token in its statement. Of inner brackets only the closing one is kept. */
export function textBefore(token: Token): string {
  const isData = ({ partner }: Token): boolean => isOneOf(partner?.previous, '=', 'struct');
  let text = '';
  for (let at = token.previous; at && at !== token.outer; at = (at.partner ?? at).previous) {
    if (at.parts || at.text === ';' || (at.text === '}' && !isData(at))) break;
    text = `${at.text} ${text}`;
  }
  return text;
}

function isDeclared(token: Token): boolean {
  const { outer, previous } = token;
  if (isParameter(token))
    return previous?.kind === 'name' || isOneOf(previous, '*', '&', '>', '>>');
  const isStatement = !outer || outer.text === '{' || outer.previous?.text === 'for';
  return isStatement && DECLARES.test(textBefore(token));
}

function endOfScope({ outer }: Token): number {
  if (outer?.text !== '(') return outer?.partner?.end ?? Infinity;
  let body = outer.partner?.next;
  while (isOneOf(body, 'const', 'noexcept', 'override')) body = body?.next;
  return statementEnd(body)?.end ?? Infinity;
}
