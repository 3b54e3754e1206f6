/** Writes a lab with five tests, and a class of any size in which no two programs are the same. */
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { scratch } from './contenders.js';

export interface GeneratedClass {
  folder: string;
  /** What to check, in that folder. */
  place: string;
  /** In the order of the students. */
  verdicts: string[];
}

const SIZES = [1, 10, 1000, 10_000, 20_000];
const sumOfSquares = (n: number): number => (n * (n + 1) * (2 * n + 1)) / 6;

/**
 * @param form An ordinary folder, which every version reads, or Moodle's zip with a report for each student.
 * @param settings Lines of the spec.
 */
export function generateClass(
  size: number,
  form: 'folder' | 'export',
  settings = '',
): GeneratedClass {
  const folder = fs.mkdtempSync(path.join(scratch, 'class-'));
  const tests = SIZES.map((n) => `  - { stdin: "${n}", stdout: "${sumOfSquares(n)}" }\n`);
  fs.writeFileSync(path.join(folder, 'lab.yaml'), `${settings}\ntests:\n${tests.join('')}`);
  const verdicts = Array.from({ length: size }, (_, index) =>
    index % 10 === 4 ? 'wrong-output' : index % 20 === 9 ? 'build-error' : 'pass',
  );
  const sources = verdicts.map(programOf);
  if (form === 'folder') {
    fs.mkdirSync(path.join(folder, 'class'));
    for (const [index, source] of sources.entries())
      fs.writeFileSync(path.join(folder, 'class', `student-${index}.c`), source);
    return { folder, place: 'class', verdicts };
  }
  const report = new Uint8Array(100_000);
  const entries = sources.flatMap((source, index): [string, Uint8Array][] => [
    [`student-${index}_${index}_assignsubmission_file/lab.c`, strToU8(source)],
    [`student-${index}_${index}_assignsubmission_file/report.pdf`, report],
  ]);
  fs.writeFileSync(
    path.join(folder, 'export.zip'),
    zipSync(Object.fromEntries(entries), { level: 0 }),
  );
  return { folder, place: 'export.zip', verdicts };
}

/** The random limit is in the compiled code, so no cache of any stage has seen the program. */
function programOf(verdict: string): string {
  return `#include <stdio.h>

int main(void) {
  long n, sum = 0;
  if (scanf("%ld", &n) != 1 || n > ${randomInt(1e6, 1e14)}) return 1;
#pragma omp parallel for reduction(+ : sum)
  for (long i = ${verdict === 'wrong-output' ? 2 : 1}; i <= n; i++) sum += i * i;
  printf("%ld\\n", sum)${verdict === 'build-error' ? '' : ';'}
}
`;
}
