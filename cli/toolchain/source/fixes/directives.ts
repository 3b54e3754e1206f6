/** Mends for OpenMP that gcc or Visual Studio accept and clang does not. */
import { OPENMP_MACRO } from '../../../../libomp-shim/settings/settings.js';
import { codeOnly } from '../text/lexing.js';
import type { CompileError, Diagnostic } from '../diagnostics.js';
import type { Draft } from '../draft.js';

const PRAGMA = /^[ \t]*#[ \t]*pragma\b(?:\\\n|.)*/;
const SECTION = /^[ \t]*#[ \t]*pragma[ \t]+omp[ \t]+section\b/;

export function dropUnknownDirective(draft: Draft, error: CompileError): boolean {
  const start = { ...error, column: 1 };
  const text = PRAGMA.exec(draft.textFrom(start))?.[0];
  // A character pasted from a PDF is an error of its own.
  if (
    !error.message.startsWith('expected an OpenMP directive') ||
    !text ||
    /\P{ASCII}/u.test(text.split('/')[0] ?? '')
  )
    return false;
  draft.warn(error, `'${text.trim()}' is not an OpenMP directive, and is ignored`);
  return draft.edit(start, PRAGMA, (found) => found.replace(/[^\n]/g, ''));
}

/** Visual Studio lets `private(i)` name the variable that the loop below it declares. */
export function dropUndeclaredPrivate(draft: Draft, error: CompileError): boolean {
  const name = /^use of undeclared identifier '(\w+)'/.exec(error.message)?.[1];
  // Any other name is a misspelling, and dropping it would make a race.
  if (
    !name ||
    !new RegExp(String.raw`\bfor\s*\(\s*\w[\w: ]* ${name}\s*=`).test(draft.textFrom(error))
  )
    return false;
  if (!dropFromClause(draft, error, 'private', name)) return false;
  draft.warn(
    error,
    `'${name}' is not declared here, so it is left out of private(); a variable declared inside is private already`,
  );
  return true;
}

/** To gcc, `shared(i)` on a `parallel for` is about the region, and the loop still has its own `i`. */
export function dropSharedLoopVariable(draft: Draft, error: CompileError): boolean {
  const clause = error.notes.find(({ message }) => message === 'defined as shared');
  const name = clause && /^\w+/.exec(draft.textFrom(clause))?.[0];
  if (
    !error.message.startsWith('loop iteration variable') ||
    !name ||
    !dropFromClause(draft, clause, 'shared', name)
  )
    return false;
  draft.warn(clause, `'${name}' is the loop's variable, so it is private and not shared`);
  return true;
}

export function dropZeroArgument(draft: Draft, error: CompileError): boolean {
  const clause = /^argument to '(schedule|num_threads)' clause must be a strictly positive/.exec(
    error.message,
  )?.[1];
  const withoutZero = (pragma: string): string =>
    pragma.replace(
      /(\bschedule\s*\(\s*static)\s*,\s*0\s*(?=\))|,?\s*\bnum_threads\s*\(\s*0\s*\)/,
      '$1',
    );
  if (!clause || !draft.edit({ ...error, column: 1 }, PRAGMA, withoutZero)) return false;
  draft.warn(error, `the zero in ${clause}() is ignored`);
  return true;
}

/** Since OpenMP 5.1 a section may be several statements without braces. Each section gets a pair. */
export function braceSections(draft: Draft, error: CompileError): boolean {
  const source = draft.texts.find(error.file);
  if (!source || !error.message.endsWith('directive must be enclosed into a section region'))
    return false;
  const code = codeOnly(source.text);
  let open = source.text.length - draft.textFrom(error).length;
  for (let depth = 1; depth > 0 && open > 0;)
    depth += Number(code[--open] === '}') - Number(code[open] === '{');
  if (!draft.isFirstTry(`sections ${error.file}:${code.slice(0, open).split('\n').length}`))
    return false;

  let [mended, copied, depth] = [source.text.slice(0, open + 1), open + 1, 1];
  let isOpen = !SECTION.test(code.slice(copied).replace(/^\s*\n/, ''));
  if (isOpen) mended += '{';
  for (const { 0: found, index } of code
    .slice(open + 1)
    .matchAll(new RegExp(`[{}]|${SECTION.source}`, 'gm'))) {
    depth += Number(found === '{') - Number(found === '}');
    if (depth > 1 || found === '{' || (found === '}' && depth > 0)) continue;
    mended +=
      source.text.slice(copied, open + 1 + index) +
      (isOpen ? '} ' : '') +
      (depth > 0 ? '_Pragma("omp section") {' : '}');
    [copied, isOpen] = [open + 1 + index + found.length, true];
    if (depth === 0) break;
  }
  source.text = mended + source.text.slice(copied);
  return true;
}

/** A sequential build has no `_OPENMP`, but a program that prints it must still build. */
export function defineOpenMpMacro(draft: Draft, error: CompileError): boolean {
  return (
    error.message === "use of undeclared identifier '_OPENMP'" &&
    draft.addFlags(`-D_OPENMP=${OPENMP_MACRO}`)
  );
}

function dropFromClause(draft: Draft, place: Diagnostic, clause: string, name: string): boolean {
  const withoutName = (whole: string, list: string): string => {
    const kept = list.split(',').filter((item) => item.trim() !== name);
    return kept.length > 0 ? whole.replace(`(${list})`, `(${kept.join()})`) : '';
  };
  const clauses = new RegExp(String.raw`,?[ \t]*\b${clause}\s*\(([^)\n]*)\)`, 'g');
  return draft.edit({ ...place, column: 1 }, /^.*/, (line) => line.replace(clauses, withoutName));
}
