/** Finds the names that both a program and the library define, for ir/passes/library-names.ts. */
import fs from 'node:fs';

/** A program that defines one of these means the library to use it too. */
const REPLACEABLE = /^(malloc|calloc|realloc|free|optind|opterr|optopt|optarg|environ)$/;

/** An archive starts with its index: a header, a count, that many offsets, and then the names. */
const INDEX = { sizeAt: 56, sizeDigits: 10, start: 68 };

export function clashingNames(names: string[], archives: string[]): string[] {
  const taken = new Set(archives.flatMap(namesIn));
  return [...new Set(names)].filter((name) => taken.has(name) && !REPLACEABLE.test(name)).sort();
}

function namesIn(archive: string): string[] {
  const bytes = fs.readFileSync(archive);
  const size = Number(bytes.toString('latin1', INDEX.sizeAt, INDEX.sizeAt + INDEX.sizeDigits));
  const first = INDEX.start + 4 * (1 + bytes.readUInt32BE(INDEX.start));
  return bytes.toString('latin1', first, INDEX.start + size).split('\0');
}
