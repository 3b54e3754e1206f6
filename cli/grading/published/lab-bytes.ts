/** A published lab as one file: a zip of the lab's data, and of each stored file under its key. */
import { parse, stringify } from 'devalue';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Lab } from '../judging/judge.js';
import { isStored, readStored, store } from '../spec/stored.js';

const LAB = 'lab';

/** A run may take this many times its limit, since a student's laptop may be slow. */
export const TIME_ALLOWANCE = 2;

/** The same lab always gives the same bytes. The site compresses them. */
export function packLab(lab: Lab, keys: Iterable<string>): Uint8Array {
  const stored = [...keys].map((key): [string, Uint8Array] => [key, readStored(key)]);
  return zipSync(
    { [LAB]: strToU8(stringify(lab)), ...Object.fromEntries(stored) },
    { level: 0, mtime: new Date(2000, 0) },
  );
}

/** Also puts its stored files into the cache. */
export function unpackLab(bytes: Uint8Array): Lab {
  const { [LAB]: lab = new Uint8Array(), ...stored } = unzipSync(bytes, {
    filter: ({ name }) => name === LAB || !isStored(name),
  });
  for (const [key, contents] of Object.entries(stored)) store(contents, key);
  return parse(strFromU8(lab)) as Lab;
}
