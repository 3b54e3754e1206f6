/** omp-wasm's messages go to standard error, so that they never mix with the program's output. */
import { stripVTControlCharacters } from 'node:util';

export function say(message: string): void {
  process.stderr.write(`omp-wasm: ${message}\n`);
}

export function showDiagnostics(diagnostics: string): void {
  const { isTTY } = process.stderr;
  const wantsColour = isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  process.stderr.write(wantsColour ? diagnostics : stripVTControlCharacters(diagnostics));
}

export function sayHowToServe(what: string, folder: string): void {
  const word = /\s/.test(folder) ? `"${folder}"` : folder;
  say(`wrote ${what} into ${folder}; to see it: omp-wasm serve ${word}`);
}
