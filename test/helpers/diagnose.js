import { folderWith, ompWasm } from './omp-wasm.js';

const HEADERS = '#include <omp.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n';

export async function diagnoseFile(file, args = [], options = {}) {
  const result = await ompWasm(
    ['diagnose', file, '-w', '--skip-fixes', '--json', '-', ...args],
    options,
  );
  return { ...result, report: result.stdout ? JSON.parse(result.stdout) : undefined };
}

/** `@` stands for a line with `#pragma omp`, up to the next `;` or line's end. Headers are added. */
export function expand(text) {
  return HEADERS + text.replace(/@([^;\n]*);?/g, '\n#pragma omp $1\n');
}

export function diagnoseSource(text, args = [], name = 'lab.c') {
  return diagnoseFile(name, args, { cwd: folderWith({ [name]: expand(text) }) });
}
