/** clang's messages, as data. */
import { stripVTControlCharacters } from 'node:util';

export interface Diagnostic {
  file: string;
  line: number;
  /** In bytes, from 1. */
  column: number;
  message: string;
}

export interface CompileError extends Diagnostic {
  notes: Diagnostic[];
}

const LINE = /^(.+?):(\d+):(\d+): (fatal error|error|warning|note): (.*)/gm;

export function readErrors(output: string): CompileError[] {
  const errors: CompileError[] = [];
  let notes: Diagnostic[] = [];
  for (const [, file = '', line, column, kind, message = ''] of stripVTControlCharacters(
    output,
  ).matchAll(LINE)) {
    const diagnostic = { file, line: Number(line), column: Number(column), message };
    if (kind === 'note') notes.push(diagnostic);
    else notes = [];
    if (kind?.endsWith('error')) errors.push({ ...diagnostic, notes });
  }
  return errors;
}
