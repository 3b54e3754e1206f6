/** Where clang gives a warning that it shares with gcc, and yet gcc may be silent. */
import type { Language } from './file-kinds.js';
import { isSystemHeader } from '../target.js';
import { codeOnly } from './tokens/tokenise.js';
import type { SourceText } from './text/source-texts.js';

export interface Warning {
  file: string;
  line: number;
  column: number;
  language: Language;
  message: string;
  /** clang's name for it, without the `-W`. */
  name: string;
  /** As printed, with its excerpt and notes. */
  report: string;
}

const MACRO_NOTE = /^(.+?):\d+:\d+: note: expanded from macro/gm;

/** Enough for a nest of three collapsed loops. */
const MAX_LINES_FROM_DIRECTIVE = 3;
const MAX_LINES_FROM_COMMENT = 5;

export function gccMayBeSilent(warning: Warning, source: SourceText | undefined): boolean {
  if (comesFromOurHeaders(warning)) return true;
  if (!source) return false;
  const code = codeOnly(source.text);
  return (
    source.isRewritten(warning.line) ||
    isAboutLibraryType(warning, code) ||
    isUsedByGccRules(warning, code) ||
    isInDirective(warning, code) ||
    isHarmlessFallThrough(warning, source.text, code) ||
    isInDirectiveLoop(warning, source.text) ||
    isUnsetTotal(warning, code) ||
    isInUnusedTemplate(warning, code)
  );
}

/** Our headers are not glibc's, so what their macros expand to says nothing about gcc. */
function comesFromOurHeaders({ file, report }: Warning): boolean {
  const macroFiles = [...report.matchAll(MACRO_NOTE)].map((note) => note[1] ?? '');
  return [file, ...macroFiles].some(isSystemHeader);
}

/**
 * To gcc `pthread_t` is a number and `omp_sched_static` is signed, and libstdc++ counts time and
 * stream positions in `long`.
 */
function isAboutLibraryType({ name, message, line }: Warning, code: string): boolean {
  return (
    /\bpthread_t\b/.test(message) ||
    (name === 'sign-compare' && lineOf(code, line).includes('omp_sched_')) ||
    (/type '(unsigned )?long' but .*'long long'/.test(message) &&
      /\b(chrono|streamoff|tell[gp])\b/.test(code))
  );
}

/** To gcc `n += 1` reads `n`, and an inline function need not be called. */
function isUsedByGccRules({ name, message, line, column }: Warning, code: string): boolean {
  if (name === 'unused-function')
    return /\b(inline|__inline(__)?|constexpr)\b/.test(lineOf(code, line - 1) + lineOf(code, line));
  const variable = name.startsWith('unused-but-set-') && /'(\w+)'/.exec(message)?.[1];
  if (!variable) return false;
  const update = String.raw`\b${variable}\s*(([-+*/%&|^]|<<|>>)=|\+\+|--)|(\+\+|--)\s*${variable}\b`;
  return new RegExp(update).test(restOfBlock(code.slice(lineStart(code, line) + column - 1)));
}

function restOfBlock(code: string): string {
  let depth = 0;
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth < 0) return code.slice(0, index);
  }
  return code;
}

/** clang also checks the code that it makes of a clause, such as the event of `detach`. */
function isInDirective({ line }: Warning, code: string): boolean {
  return /^#\s*pragma\b/.test(lineOf(code, line));
}

/** gcc lets a case fall into one that only leaves, or past a comment that says it does. */
function isHarmlessFallThrough(
  { name, line, column }: Warning,
  text: string,
  code: string,
): boolean {
  if (name !== 'implicit-fallthrough') return false;
  const label = lineStart(text, line) + column - 1;
  return (
    /fall.{0,3}thr|no break/i.test(
      text.slice(lineStart(text, line - MAX_LINES_FROM_COMMENT), label),
    ) || /^[^;}]*:[\s{]*(break\b|continue\b|goto\b|return\b|[;}])/.test(code.slice(label))
  );
}

/** gcc reads the header of an OpenMP loop by rules of its own, which check few conversions. */
function isInDirectiveLoop({ name, line, language }: Warning, text: string): boolean {
  if (!/^(sign-compare|shorten-)/.test(name) || (name === 'sign-compare' && language === 'c++'))
    return false;
  const nearby = text.slice(
    lineStart(text, line - MAX_LINES_FROM_DIRECTIVE),
    lineStart(text, line + 1),
  );
  return /\bfor\s*\(/.test(lineOf(text, line)) && /\bomp\b.*\b(for|simd|taskloop)\b/.test(nearby);
}

/** Whether gcc notices that `sum += x` in a loop starts unset depends on its optimiser. */
function isUnsetTotal({ name, line }: Warning, code: string): boolean {
  return name === 'uninitialized' && /[-+*]=|\+\+|--/.test(lineOf(code, line));
}

/** gcc checks a template only where it is instantiated. */
function isInUnusedTemplate({ line, report }: Warning, code: string): boolean {
  if (report.includes('note: in instantiation of')) return false;
  const start = lineStart(code, line);
  // For each open brace, and then for the statement in progress: whether it has said `template`.
  const open = [false];
  for (const { 0: token, index } of code
    .slice(0, lineStart(code, line + 1))
    .matchAll(/[{};]|\btemplate\s*</g)) {
    if (index >= start && open.includes(true)) return true;
    if (token === '}' && open.length > 1) open.pop();
    if (token === '{') open.push(false);
    else open[open.length - 1] = token.startsWith('template');
  }
  return open.includes(true);
}

function lineStart(text: string, line: number): number {
  return text
    .split('\n', Math.max(line - 1, 0))
    .reduce((start, { length }) => start + length + 1, 0);
}

function lineOf(text: string, line: number): string {
  return `${text.split('\n', line)[line - 1]?.trim() ?? ''}\n`;
}
