/**
 * Makes race-free OpenMP programs from seeds. What one prints depends on neither the compiler nor
 * the number of threads. A program is a few pieces, each of which prints its label and its results.
 *
 * A piece is C text that defines `void @run(void)`. Each `@` becomes a prefix of the piece's own,
 * so that any pieces, of any programs, can share a file.
 */
import { KINDS } from './kinds.js';
import { Random } from './random.js';

const PIECES = 3;
const CXX_EVERY = 5;

const PRELUDE = `#include <omp.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define NOINLINE __attribute__((noinline))
typedef unsigned long word;
static volatile int zero;
static int opaque(int value) { return value + zero; }
static word mix(word a, word b) { return ((a * 31 + b + 1) * 0x9e3779b97f4a7c15) >> 7; }
NOINLINE static void show(const char *name, word value) { printf("%s %lu\\n", name, value); }
NOINLINE static void show_bytes(const char *name, const void *start, size_t size) {
  word hash = 0;
  for (size_t n = 0; n < size; n++) hash = hash * 1099511628211 + ((const unsigned char *)start)[n];
  show(name, hash);
}
/* Leaves junk where the next call's variables will be. */
NOINLINE static void dirty_stack(void) {
  volatile word junk[256];
  for (int n = 0; n < 256; n++) junk[n] = 0x5555555555555555;
}`;

/** `kinds` limits the pieces to those with these names. */
export function generateProgram(seed, kinds = KINDS.map(({ name }) => name)) {
  const extension = languageOf(seed, kinds);
  const isCxx = extension === 'cpp';
  const allowed = KINDS.filter((kind) => kinds.includes(kind.name) && (isCxx || !kind.isCxx));
  const weighted = allowed.flatMap((kind) => Array(kind.weight).fill(kind));
  const pieces = Array.from({ length: PIECES }, (_, index) => {
    const random = new Random(`${seed}/${index}`);
    const drawn = random.pick(weighted);
    const { name, write } = index === 0 ? kindInTurn(seed, allowed) : drawn;
    const prefix = `s${seed}${'abcdefgh'[index]}_`;
    const text = write(random, isCxx).replaceAll('@', prefix);
    return { label: `seed ${seed} piece ${index} ${name}`, entry: `${prefix}run`, text };
  });
  return { seed, extension, pieces };
}

/** As the extension of the program's file. */
export function languageOf(seed, kinds) {
  const allowsC = KINDS.some(({ name, isCxx }) => kinds.includes(name) && !isCxx);
  return allowsC && seed % CXX_EVERY !== 0 ? 'c' : 'cpp';
}

/** First pieces go through the kinds in turn, so that a short run meets every kind. */
function kindInTurn(seed, allowed) {
  const cxxOnly = allowed.filter(({ isCxx }) => isCxx);
  const cxxSeeds = Math.floor(seed / CXX_EVERY);
  return cxxOnly.length > 0
    ? cxxOnly[cxxSeeds % cxxOnly.length]
    : allowed[(seed - cxxSeeds) % allowed.length];
}

/** A source file that runs the pieces in turn. */
export function sourceOf(pieces) {
  const calls = pieces.map(
    ({ label, entry }) => `puts("# ${label}");\nfflush(stdout);\n${entry}();`,
  );
  const texts = pieces.map(({ label, text }) => `/* ${label} */\n${indent(text)}`);
  return `${[PRELUDE, ...texts, indent(`int main(void) {\n${calls.join('\n')}\n}`)].join('\n\n')}\n`;
}

function indent(text) {
  let depth = 0;
  const lines = text.split('\n').map((line) => line.trim());
  return lines
    .filter(Boolean)
    .map((line) => {
      const level = line.startsWith('#') ? 0 : depth - Number(line.startsWith('}'));
      depth += line.split('{').length - line.split('}').length;
      return '  '.repeat(level) + line;
    })
    .join('\n');
}
