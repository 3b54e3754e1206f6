/**
 * What clang needs to compile a program that was written for x86. The macros of the extensions are
 * defined as gcc defines them, so that a program takes the same branches and adds in the same order.
 * `__x86_64__` is not, since what it guards is mostly assembly.
 */
import type { CompilerFlags } from '../../flags.js';
import type { TranslationUnit } from '../translation-unit.js';
import type { Token } from '../tokens/token.js';
import { ALL_X86_FEATURES, macroOf, x86Features } from './features.js';

const SUPPORTED = [...ALL_X86_FEATURES, 'cmov', 'x86-64', 'x86-64-v2', 'x86-64-v3'].join(' ');

/** gcc's built-in functions, which clang has only when it compiles for x86. */
const BUILTINS = [
  `__builtin_cpu_supports(name)=(__builtin_strstr(" ${SUPPORTED} ", " " name " ") != 0)`,
  '__builtin_cpu_is(name)=0',
  '__builtin_cpu_init()=((void)0)',
  '__builtin_ia32_pause()=__extension__({ __asm__ __volatile__("" ::: "memory"); })',
];

const INTRINSIC_OR_HEADER = /^_mm(256)?_\w|^[<"]\w*intrin\.h/;
const LOOSENS_FLOATS = /^-f(fast-math|finite-math|associative|reciprocal|unsafe-math|no-signed-z)/;

/** These go ahead of the user's flags. */
export function x86Macros({ x86 }: CompilerFlags, unit: TranslationUnit): string[] {
  const features = x86 ? x86Features([...x86, ...flagsOfPragmas(unit)]) : [];
  return [...features.map(macroOf), ...BUILTINS].map((macro) => `-D${macro}`);
}

/** These go after the user's flags. */
export function x86Overrides(flags: CompilerFlags, unit: TranslationUnit): string[] {
  const tokens = [...unit.texts.files.values()].flatMap(({ allTokens }) => allTokens);
  const usesIntrinsics = tokens.some(({ text }) => INTRINSIC_OR_HEADER.test(text));
  const isLoose = flags.frontEnd.c.some((flag) => LOOSENS_FLOATS.test(flag));
  const attributes = tokens.filter(isAttribute).map(({ text }) => text.replaceAll('__', ''));
  const overrides: [boolean, string][] = [
    // Fast math would break our intrinsics: a comparison's mask is a NaN, and FMA is emulated with
    // exact sums. The flag only permits other results, so it is always right to leave it off.
    [usesIntrinsics && isLoose, '-fno-fast-math'],
    [usesIntrinsics, '-Wno-static-in-inline'],
    // Every intrinsic works in every function, so the `target` attribute can be ignored.
    [attributes.includes('target'), '-Wno-ignored-attributes'],
    [attributes.includes('target_clones'), '-Dtarget_clones(...)=unused'],
    [gccPragmas(unit).some(([name]) => name === 'target'), '-Wno-unknown-pragmas'],
  ];
  return overrides.flatMap(([isNeeded, flag]) => (isNeeded ? flag : []));
}

/** In `__attribute__((name(...)))` or `[[gnu::name(...)]]`. */
function isAttribute({ next, previous, outer }: Token): boolean {
  if (next?.text !== '(') return false;
  return outer?.outer?.previous?.text === '__attribute__' || previous?.previous?.text === 'gnu';
}

/** In C, though not in C++, gcc 12 defines the macros of what `#pragma GCC target` names. */
function flagsOfPragmas(unit: TranslationUnit): string[] {
  const pragmas = unit.language === 'c' ? gccPragmas(unit) : [];
  // The pragma then holds for a part of the file only.
  if (pragmas.some(([name]) => name === 'pop_options' || name === 'reset_options')) return [];
  return pragmas
    .flatMap(([name, ...rest]) => (name === 'target' && rest.join().match(/[\w.=-]+/g)) || [])
    .map((feature) => `-m${feature}`);
}

/** The words that follow each `#pragma GCC`. */
function gccPragmas({ texts }: TranslationUnit): string[][] {
  return [...texts.files.values()]
    .flatMap(({ tokens }) => tokens)
    .filter(({ parts }) => parts?.[1]?.text === 'pragma' && parts[2]?.text === 'GCC')
    .map(({ parts = [] }) => parts.slice(3).map(({ text }) => text));
}
