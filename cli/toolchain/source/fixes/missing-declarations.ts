/**
 * Fixes for names that are used without their header or their prototype. No text changes: lines go
 * ahead of the source.
 *
 *     puts("a");                  →   #include <stdio.h>, and the same
 *     show(); void show() {…}     →   void show(); and the same
 *
 * gcc knows the library's functions without their headers, and g++'s headers include more of each
 * other than libc++'s. A name that the program declares for itself is never taken from a header.
 */
import type { TranslationUnit } from '../translation-unit.js';
import type { Token } from '../tokens/token.js';
import { headerDeclaring } from './header-index.js';
import { type Problem, tokensOf } from './problem.js';

const IMPLICIT_CALL =
  /^(?:call to undeclared (?:library )?function|implicit(?:ly declaring library| declaration of) function) '(\w+)'/;
const UNKNOWN_NAME = new RegExp(
  '^(?:use of undeclared identifier|unknown type name|no (?:member|template|type) named|no template named|' +
    "implicit instantiation of undefined template|variable has incomplete type) '(?:std::|struct )?(\\w+)|" +
    '^you need to include <(typeinfo)>',
);
const ALLOW_IMPLICIT = '-Wno-error=implicit-function-declaration';

export function includeMissingHeader(unit: TranslationUnit, error: Problem): boolean {
  const name = (IMPLICIT_CALL.exec(error.message) ?? UNKNOWN_NAME.exec(error.message))?.[1];
  const isOfAnotherScope =
    / in (?!namespace 'std'|the global namespace)/.test(error.message) &&
    error.message.startsWith('no ');
  if (!name || isOfAnotherScope || unit.tried.has('withdraw headers')) return false;
  // A function that the program defines further down is its own, whatever its name.
  if (IMPLICIT_CALL.test(error.message) && ownFunctions(unit, name).length > 0) return false;
  // Visual Studio's macros would take the calls of a function that another file defines.
  if (IMPLICIT_CALL.test(error.message) && /^(min|max)$/.test(name) && !unit.choices.isAlone)
    return false;
  const header = headerDeclaring(name, unit.language);
  if (!header || unit.headers.has(header)) return false;
  unit.headers.add(header);
  const origin =
    header === 'msvc.h'
      ? "is Visual Studio's, and gcc will not know it"
      : `is used without #include <${header}>`;
  unit.warn(error, `'${name}' ${origin}`, header);
  return true;
}

/** The program has its own use for a name in a header that we added. gcc never saw that header. */
export function withdrawHeaders(unit: TranslationUnit, error: Problem): boolean {
  const isClash = /^(conflicting types for|redefinition of|static declaration of) /.test(
    error.message,
  );
  const isWithOurs = error.notes.some((note) => !unit.texts.find(note.file));
  if (unit.language !== 'c' || !isClash || !isWithOurs || unit.headers.size === 0) return false;
  for (const header of unit.headers) unit.warnings.delete(header);
  unit.headers.clear();
  return unit.isFirstTry('withdraw headers');
}

export function allowImplicitCalls(unit: TranslationUnit, error: Problem): boolean {
  return IMPLICIT_CALL.test(error.message) && unit.addFlags(ALLOW_IMPLICIT);
}

/** clang knows names such as `index` and `exp` without a header. gcc lets a variable take them. */
export function forgetBuiltin(unit: TranslationUnit, error: Problem): boolean {
  const name = /^redefinition of '(\w+)' as different kind of symbol/.exec(error.message)?.[1];
  const isBuiltin = error.notes.every(
    ({ file, line }) => file === error.file && line === error.line,
  );
  if (!name || !isBuiltin || !unit.addFlags(`-fno-builtin-${name}`)) return false;
  unit.warn(error, `'${name}' is also the name of a library function`);
  return true;
}

/** gcc lets a `void` function be called above its definition. */
export function declareVoidFunction(unit: TranslationUnit, error: Problem): boolean {
  const name = /^conflicting types for '(\w+)'/.exec(error.message)?.[1];
  const call = error.notes.find(({ message }) =>
    message.startsWith('previous implicit declaration'),
  );
  if (!name || !call || !ownFunctions(unit, name).some(({ previous }) => previous?.text === 'void'))
    return false;
  unit.declarations.add(`void ${name}();`);
  unit.warn(call, `'${name}' is called before it is declared`);
  return unit.isFirstTry(`declare ${name}`);
}

/** Where the program declares or defines a function of this name. */
function ownFunctions(unit: TranslationUnit, name: string): Token[] {
  return tokensOf(unit).filter(
    ({ text, outer, directive, previous, next }) =>
      text === name && !outer && !directive && previous?.text !== '=' && next?.text === '(',
  );
}
