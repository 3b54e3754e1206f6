/** Finds the names that both a program and the library define, for ir/passes/library-names.ts. */
import { decodeUtf8 } from '../host/bytes.js';
import { host } from '../host/host.js';

/** A program that defines one of these wants the library to use that definition too. */
const REPLACEABLE = /^(malloc|calloc|realloc|free|optind|opterr|optopt|optarg|environ)$/;

/** An archive starts with its index: a header, a count, that many offsets, and then the names. */
const INDEX = { sizeAt: 56, sizeDigits: 10, start: 68 };

export function findNameClashes(names: string[], archives: string[]): string[] {
  const taken = new Set(archives.flatMap(symbolsOf));
  return [...new Set(names)].filter((name) => taken.has(name) && !REPLACEABLE.test(name)).sort();
}

function symbolsOf(archive: string): string[] {
  const bytes = host.files.read(archive);
  const text = (start: number, end: number): string => decodeUtf8(bytes.subarray(start, end));
  const size = Number(text(INDEX.sizeAt, INDEX.sizeAt + INDEX.sizeDigits));
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(INDEX.start);
  return text(INDEX.start + 4 * (1 + count), INDEX.start + size).split('\0');
}
