/** The programs that this browser keeps for this site. Every access may throw, as storage can be blocked. */
import { fieldsOf, parseWork, type Settings, type Work } from './work.js';

export interface StoredProgram {
  title: string;
  work: Work;
}

/** All sites of a host share one storage, so keys hold the site's folder. A path has no spaces. */
const SITE = `omp-wasm playground ${location.pathname.replace(/[^/]*$/, '')}`;
const PROGRAM = `${SITE} program `;
const CURRENT = `${SITE} current`;

export function storedIds(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(PROGRAM) ? key.slice(PROGRAM.length) : [])).sort();
}

export function readRecord(id: string): string | undefined {
  return attempt(() => localStorage.getItem(PROGRAM + id)) ?? undefined;
}

/** Removes the program if there is no record. Returns why it failed, if it did. */
export function writeRecord(
  id: string,
  record: string | undefined,
): 'full' | 'blocked' | undefined {
  try {
    if (record === undefined) localStorage.removeItem(PROGRAM + id);
    else localStorage.setItem(PROGRAM + id, record);
    return undefined;
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError' ? 'full' : 'blocked';
  }
}

/** Undefined if the record is damaged. */
export function parseRecord(record: string, defaults: Settings): StoredProgram | undefined {
  return attempt(() => {
    const { title, work } = fieldsOf(JSON.parse(record));
    return { title: String(title), work: parseWork(work, defaults) };
  });
}

export const isBlocked = (): boolean => attempt(() => localStorage.length) === undefined;

/** A tab goes back to its own program after a reload. A new tab opens the last one of any tab. */
export function currentId(): string | undefined {
  return (
    attempt(() => sessionStorage.getItem(CURRENT) ?? localStorage.getItem(CURRENT)) ?? undefined
  );
}

export function setCurrentId(id: string): void {
  attempt(() => {
    sessionStorage.setItem(CURRENT, id);
    localStorage.setItem(CURRENT, id);
  });
}

export function onOtherTabWrite(listener: (id: string) => void): void {
  addEventListener('storage', ({ key }) => {
    if (key?.startsWith(PROGRAM)) listener(key.slice(PROGRAM.length));
  });
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
