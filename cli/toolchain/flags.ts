/** Sorts gcc's flags into those that clang gets, those that have no effect here, and mistakes. */
import { UsageError } from '../../runtime-wasm/usage-error.js';
import type { Language } from './source/file-kinds.js';
import { asksForAvx512 } from './source/x86/features.js';

export interface CompilerFlags {
  optimisation: string;
  /** False with `--no-tuning`. */
  tuning: boolean;
  /** For clang's front end, by the language of the file. */
  frontEnd: Record<Language, string[]>;
  /** The folders that the user added to the search for headers. */
  includeFolders: string[];
  /** The flags about the processor, such as `-mavx2`. If undefined, no macro of x86 is defined. */
  x86: string[] | undefined;
  warnings: string[];
}

const TAKES_VALUE = /^-(D|U|I|L|l|isystem|iquote|idirafter|include|imacros)/;
const ADDS_FOLDER = /^-(I|isystem|iquote|idirafter)$/;

const PASSED_ON = new RegExp(
  '^-(W(?![lap],).*|w|pedantic(-errors)?|trigraphs|f(no-)?(' +
    'wrapv|strict-(aliasing|overflow)|(un)?signed-char|short-enums|builtin(-.+)?|gnu89-inline|' +
    'ms-extensions|fast-math|math-errno|finite-math-only|associative-math|reciprocal-math|' +
    'unsafe-math-optimizations|signed-zeros|trapping-math|unroll-loops|inline(-functions)?|' +
    'tree-vectorize|rtti|char8_t|elide-constructors|template-depth=\\d+|constexpr-depth=\\d+))$',
);

/** Ignored silently: they are always on here, or are about native executables or gcc's passes. */
const WITHOUT_EFFECT = new RegExp(
  '^-(g.*|pthreads?|static(-lib.+)?|pipe|s|(no-)?pie|rdynamic|[qx]?openmp|f(no-)?(' +
    'openmp(=.+|-simd)?|pic|PIC|pie|PIE|lto(=.+)?|common|permissive|exceptions|coroutines|' +
    'concepts|omit-frame-pointer|stack-protector.*|diagnostics-.+|max-errors=.+|' +
    'message-length=.+|visibility.+|(function|data)-sections))$',
);

const BUILT_IN_LIBRARIES =
  /^(m|c|rt|dl|pthread|gomp|omp|mpi|mpich|mpicxx|iomp5|atomic|stdc\+\+(fs)?|c\+\+|gcc)$/;

export const isBuiltInLibrary = (name: string): boolean => BUILT_IN_LIBRARIES.test(name);

/** Whether a word on the command line is meant for the compiler, and not for omp-wasm. */
export function isCompilerFlag(word: string): boolean {
  return /^-(?!-|[oht]$|o.|t[=\d])./.test(word) || /^(--std=|-openmp$|--no-tuning$)/.test(word);
}

/** Whether the flag's value is the next word, as in `-I include`. */
export function expectsValue(word: string): boolean {
  return TAKES_VALUE.exec(word)?.[0] === word;
}

export function parseCompilerFlags(words: readonly string[]): CompilerFlags {
  const flags: CompilerFlags = {
    optimisation: '-O2',
    tuning: true,
    frontEnd: { c: [], 'c++': [] },
    includeFolders: [],
    x86: [],
    warnings: [],
  };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = TAKES_VALUE.exec(word)?.[0];
    if (name) addFlagWithValue(flags, name, word.slice(name.length) || rest.shift());
    else addFlag(flags, word);
  }
  return flags;
}

function passOn(flags: CompilerFlags, ...words: string[]): void {
  for (const list of Object.values(flags.frontEnd)) list.push(...words);
}

function addFlagWithValue(flags: CompilerFlags, name: string, value: string | undefined): void {
  if (!value) throw new UsageError(`${name} needs a value after it`);
  if (ADDS_FOLDER.test(name)) flags.includeFolders.push(value);
  if (name !== '-l' && name !== '-L') passOn(flags, name, value);
  if (name === '-l' && !isBuiltInLibrary(value)) {
    throw new UsageError(
      `-l${value}: a native library cannot be linked into WebAssembly; name its source files instead`,
    );
  }
}

function addFlag(flags: CompilerFlags, word: string): void {
  const standard = /^--?std=(.+)/.exec(word)?.[1];
  if (standard) {
    flags.frontEnd[standard.includes('++') ? 'c++' : 'c'].push(`-std=${standard}`);
  } else if (word === '-ansi') {
    flags.frontEnd.c.push('-std=c89');
  } else if (/^-O([0-2gsz]?|[3-9]|fast)$/.test(word)) {
    flags.optimisation = /^-O([3-9]|fast)/.test(word) ? '-O3' : word;
    if (word === '-Ofast') passOn(flags, '-ffast-math');
  } else if (word === '--no-tuning') {
    flags.tuning = false;
  } else if (word === '-m32') {
    throw new UsageError('-m32: long and pointers are always 64 bits here');
  } else if (/^-(m|ffp-contract=)./.test(word)) {
    flags.x86?.push(word);
    if (asksForAvx512(word))
      flags.warnings.push(`${word}: omp-wasm has no AVX-512, so it builds for AVX2`);
  } else if (PASSED_ON.test(word)) {
    passOn(flags, word);
  } else if (WITHOUT_EFFECT.test(word)) {
    return;
  } else if (/^-(f.+|W[lap],.*|pg?)$/.test(word)) {
    flags.warnings.push(`${word} has no effect in omp-wasm`);
  } else {
    throw new UsageError(`unknown compiler flag ${word}`);
  }
}
