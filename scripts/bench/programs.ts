/**
 * Reads a folder of programs to time. Each source file is a program, and so is each folder, with
 * all the sources in it. A folder's `bench.json` can say how to build, run and read its program.
 */
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Run } from './contenders.js';

const SOURCE = /\.(c|cc|cpp)$/;

const Description = z.strictObject({
  sources: z.array(z.string()).optional(),
  flags: z.array(z.string()).default([]),
  args: z.array(z.string()).default([]),
  /** Its first group is a time in the output. The times of all matches are added. */
  time: z.string().optional(),
  /** Matches the parts of the standard output that must agree. */
  result: z.string().default('.+'),
});

export interface Program extends Omit<z.infer<typeof Description>, 'sources'> {
  name: string;
  /** Where it is built and run. */
  folder: string;
  sources: string[];
}

/** As `kernels/timer.h` prints it. */
const LONE_NUMBER = /^([\d.]+)\n?$/;

export function readPrograms(folder: string, filter: string): Program[] {
  return fs.readdirSync(folder).flatMap((entry) => {
    const place = path.resolve(folder, entry);
    if (!entry.includes(filter)) return [];
    if (fs.statSync(place).isDirectory()) return readFolder(place);
    if (!SOURCE.test(entry)) return [];
    const { name, dir } = path.parse(place);
    return { ...Description.parse({}), name, folder: dir, sources: [entry] };
  });
}

function readFolder(folder: string): Program[] {
  const file = path.join(folder, 'bench.json');
  const described = Description.safeParse(
    fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {},
  );
  if (!described.success) throw new Error(`${file}: ${z.prettifyError(described.error)}`);
  const sources = described.data.sources ?? fs.readdirSync(folder).filter((f) => SOURCE.test(f));
  if (sources.length === 0) return [];
  return [{ ...described.data, name: path.basename(folder), folder, sources }];
}

/** By the program's own timer. Without one it is the whole command's time, start-up included. */
export function timeOf({ name, time }: Program, { stdout, stderr, seconds }: Run): number {
  if (time === undefined) return Number(LONE_NUMBER.exec(stderr)?.[1] ?? seconds);
  const matches = [...(stdout + stderr).matchAll(new RegExp(time, 'gm'))];
  if (matches.length === 0) throw new Error(`${name}: nothing in the output matches ${time}`);
  return matches.reduce((total, [, each]) => total + Number(each), 0);
}

/** Sorted, since threads print in any order. */
export function resultOf({ result }: Program, { stdout }: Run): string {
  return (stdout.match(new RegExp(result, 'gm')) ?? []).sort().join('\n');
}
