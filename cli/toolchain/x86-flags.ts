/**
 * What clang needs to compile a program that was written for x86. The macros of the extensions are
 * defined as gcc defines them, so that a program takes the same branches and adds in the same order.
 * `__x86_64__` is not, since what it guards is mostly assembly.
 */
import type { CompilerFlags } from './flags.js';
import type { Draft } from './source/draft.js';
import { ALL_X86_FEATURES, macroOf, x86Features } from './x86-features.js';

const SUPPORTED = [...ALL_X86_FEATURES, 'cmov', 'x86-64', 'x86-64-v2', 'x86-64-v3'].join(' ');

/** gcc's built-in functions, which clang has only when it compiles for x86. */
const BUILTINS = [
  `__builtin_cpu_supports(name)=(__builtin_strstr(" ${SUPPORTED} ", " " name " ") != 0)`,
  '__builtin_cpu_is(name)=0',
  '__builtin_cpu_init()=((void)0)',
  '__builtin_ia32_pause()=__extension__({ __asm__ __volatile__("" ::: "memory"); })',
];

const USES_INTRINSICS = /intrin\.h|\b_mm(256)?_\w/;
const LOOSENS_FLOATS = /^-f(fast-math|finite-math|associative|reciprocal|unsafe-math|no-signed-z)/;
const TARGET_PRAGMA = /^[ \t]*#[ \t]*pragma[ \t]+GCC[ \t]+target\b(.*)/gm;

/** These go ahead of the user's flags. */
export function x86Macros({ x86 }: CompilerFlags, draft: Draft): string[] {
  const features = x86 ? x86Features([...x86, ...flagsOfPragmas(draft)]) : [];
  return [...features.map(macroOf), ...BUILTINS].map((macro) => `-D${macro}`);
}

/** These go after the user's flags. */
export function x86Overrides(flags: CompilerFlags, draft: Draft): string[] {
  const text = textOf(draft);
  const usesIntrinsics = USES_INTRINSICS.test(text);
  const isLoose = flags.frontEnd.c.some((flag) => LOOSENS_FLOATS.test(flag));
  const overrides: [boolean, string][] = [
    // A mask is a NaN, and fusing is made of exact sums: neither survives fast math. That only
    // permits other results, so it is always right to leave it off.
    [usesIntrinsics && isLoose, '-fno-fast-math'],
    [usesIntrinsics, '-Wno-static-in-inline'],
    // Every intrinsic works in every function, so choosing a processor for one asks nothing.
    [/\b(__)?target(__)?\s*\(\s*"/.test(text), '-Wno-ignored-attributes'],
    [/pragma\s+GCC\s+target\b/.test(text), '-Wno-unknown-pragmas'],
    [/(\(\(|,|::)\s*target_clones\s*\(\s*"/.test(text), '-Dtarget_clones(...)=unused'],
  ];
  return overrides.flatMap(([isNeeded, flag]) => (isNeeded ? flag : []));
}

/** In C, though not in C++, gcc 12 defines the macros of what `#pragma GCC target` names. */
function flagsOfPragmas(draft: Draft): string[] {
  const text = textOf(draft);
  if (draft.language !== 'c' || /pragma\s+GCC\s+(pop|reset)_options/.test(text)) return [];
  return [...text.matchAll(TARGET_PRAGMA)]
    .flatMap(([, names = '']) => names.match(/[\w.=-]+/g) ?? [])
    .map((name) => `-m${name}`);
}

const textOf = ({ texts }: Draft): string =>
  [...texts.files.values()].map(({ text }) => text).join('\n');
