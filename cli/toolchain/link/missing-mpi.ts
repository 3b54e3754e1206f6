/** Tells a name from the rest of MPI apart from a slip of the user's. */
import fs from 'node:fs';
import path from 'node:path';
import { readErrors } from '../source/diagnostics.js';
import { MPI_GUEST } from '../target.js';

const UNKNOWN_NAME = /(?:undeclared \w+|unknown type name) '(MPI(?:_\w+)?)'/;

export function notInMpi(place: string, name: string): string {
  const what = name === 'MPI' ? 'the C++ namespace MPI' : name;
  return `${place}: error: ${what} is not in the part of MPI that omp-wasm has`;
}

/** Puts a line for each such name ahead of clang's words. */
export function explainMissingMpi(diagnostics: string): string {
  const lines = new Map<string, string>();
  for (const { file, line, message } of readErrors(diagnostics)) {
    const name = UNKNOWN_NAME.exec(message)?.[1];
    if (name && !lines.has(name) && !isDeclared(name))
      lines.set(name, `${notInMpi(`${file}:${line}`, name)}\n`);
  }
  return [...lines.values(), diagnostics].join('');
}

function isDeclared(name: string): boolean {
  const header = fs.readFileSync(path.join(MPI_GUEST, 'include', 'mpi.h'), 'utf8');
  return header.match(/MPI_\w+/g)?.includes(name) ?? false;
}
