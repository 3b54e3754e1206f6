/** Mends for names that are used without their header or their prototype. */
import type { CompileError } from '../diagnostics.js';
import type { Draft } from '../draft.js';
import { headerDeclaring } from './header-index.js';

const IMPLICIT_CALL =
  /^(?:call to undeclared (?:library )?function|implicit(?:ly declaring library| declaration of) function) '(\w+)'/;
const UNKNOWN_NAME = new RegExp(
  '^(?:use of undeclared identifier|unknown type name|no (?:member|template|type) named|no template named|' +
    "implicit instantiation of undefined template|variable has incomplete type) '(?:std::|struct )?(\\w+)|" +
    '^you need to include <(typeinfo)>',
);
const ALLOW_IMPLICIT = '-Wno-error=implicit-function-declaration';

export function includeMissingHeader(draft: Draft, error: CompileError): boolean {
  const name = (IMPLICIT_CALL.exec(error.message) ?? UNKNOWN_NAME.exec(error.message))?.[1];
  const isOfAnotherScope =
    / in (?!namespace 'std'|the global namespace)/.test(error.message) &&
    error.message.startsWith('no ');
  if (!name || isOfAnotherScope || draft.tried.has('withdraw headers')) return false;
  // A function that the program defines further down is its own, whatever its name.
  if (
    IMPLICIT_CALL.test(error.message) &&
    draft.mentions(new RegExp(String.raw`^\w[\w *]*\b${name}\s*\([^;{]*\)\s*\{`, 'm'))
  )
    return false;
  const header = headerDeclaring(name, draft.language);
  if (!header || draft.headers.has(header)) return false;
  draft.headers.add(header);
  const origin =
    header === 'msvc.h'
      ? "is Visual Studio's, and gcc will not know it"
      : `is used without #include <${header}>`;
  draft.warn(error, `'${name}' ${origin}`, header);
  return true;
}

/** The program has its own use for a name in a header that we added. gcc never saw that header. */
export function withdrawHeaders(draft: Draft, error: CompileError): boolean {
  const isClash = /^(conflicting types for|redefinition of|static declaration of) /.test(
    error.message,
  );
  const isWithOurs = error.notes.some((note) => !draft.texts.find(note.file));
  if (draft.language !== 'c' || !isClash || !isWithOurs || draft.headers.size === 0) return false;
  for (const header of draft.headers) draft.warnings.delete(header);
  draft.headers.clear();
  return draft.isFirstTry('withdraw headers');
}

export function allowImplicitCalls(draft: Draft, error: CompileError): boolean {
  return IMPLICIT_CALL.test(error.message) && draft.addFlags(ALLOW_IMPLICIT);
}

/** clang knows names such as `index` and `exp` without a header. gcc lets a variable take them. */
export function forgetBuiltin(draft: Draft, error: CompileError): boolean {
  const name = /^redefinition of '(\w+)' as different kind of symbol/.exec(error.message)?.[1];
  const isBuiltin = error.notes.every(
    ({ file, line }) => file === error.file && line === error.line,
  );
  if (!name || !isBuiltin || !draft.addFlags(`-fno-builtin-${name}`)) return false;
  draft.warn(error, `'${name}' is also the name of a library function`);
  return true;
}

/** gcc lets a `void` function be called above its definition. */
export function declareVoidFunction(draft: Draft, error: CompileError): boolean {
  const name = /^conflicting types for '(\w+)'/.exec(error.message)?.[1];
  const call = error.notes.find(({ message }) =>
    message.startsWith('previous implicit declaration'),
  );
  if (!name || !call || !draft.mentions(new RegExp(String.raw`\bvoid\s+${name}\s*\(`)))
    return false;
  draft.declarations.add(`void ${name}();`);
  draft.warn(call, `'${name}' is called before it is declared`);
  return draft.isFirstTry(`declare ${name}`);
}
