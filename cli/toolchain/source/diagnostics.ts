/** clang's messages, as data. */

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

/** Removes a terminal's escape sequences. */
export function stripColours(output: string): string {
  // eslint-disable-next-line no-control-regex
  return output.replace(/\x1b\[[\d;]*[A-Za-z]/g, '');
}

export function readErrors(output: string): CompileError[] {
  const errors: CompileError[] = [];
  let notes: Diagnostic[] = [];
  for (const [, file = '', line, column, kind, message = ''] of stripColours(output).matchAll(
    LINE,
  )) {
    const diagnostic = { file, line: Number(line), column: Number(column), message };
    if (kind === 'note') notes.push(diagnostic);
    else notes = [];
    if (kind?.endsWith('error')) errors.push({ ...diagnostic, notes });
  }
  return errors;
}
