/** Explains an error about an MPI name that omp-wasm does not implement. */
import { readText } from '../host/files.js';
import { readErrors } from '../source/diagnostics.js';
import { mpiGuest } from '../target.js';

const UNKNOWN_NAME = /(?:undeclared \w+|unknown type name) '(MPI(?:_\w+)?)'/;

export function notInMpi(place: string, name: string): string {
  const what = name === 'MPI' ? 'the C++ namespace MPI' : name;
  return `${place}: error: ${what} is not in the part of MPI that omp-wasm has`;
}

/** Adds a line for each unimplemented name, before clang's messages. */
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
  const header = readText(mpiGuest('include', 'mpi.h'));
  return header.match(/MPI_\w+/g)?.includes(name) ?? false;
}
