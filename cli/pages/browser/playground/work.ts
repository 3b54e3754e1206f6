/** What the user edits, and what is stored, shared and opened: files and settings. */
import type { TextFile } from '../../playground/site-data.js';
import { nameProblem } from './file-names.js';

export const SETTING_NAMES = ['threads', 'args', 'flags', 'environment', 'input'] as const;

/** Each as it was typed. */
export type Settings = Record<(typeof SETTING_NAMES)[number], string>;

export interface Work {
  /** At least one. */
  files: TextFile[];
  settings: Settings;
}

/** Of what comes from a link or from files. A browser stores about 5 MB for a whole host. */
export const LIMITS = { files: 100, bytes: 2_000_000 };
export const SIZE_LIMIT = `${LIMITS.bytes / 1e6} MB`;

export function sameFiles(left: TextFile[], right: TextFile[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ name, text }) => right.some((file) => file.name === name && file.text === text))
  );
}

export function sameWork(left: Work, right: Work): boolean {
  return (
    sameFiles(left.files, right.files) &&
    SETTING_NAMES.every((name) => left.settings[name] === right.settings[name])
  );
}

/** Each added file takes the place of the one with its name, or else goes last. */
export function withFiles(files: TextFile[], added: TextFile[]): TextFile[] {
  return [...new Map([...files, ...added].map((file) => [file.name, file])).values()];
}

/**
 * Checks the shape of data from outside the page. A setting that is absent gets its default.
 * @throws an Error whose message completes "It cannot be opened: ".
 */
export function parseWork(data: unknown, defaults: Settings): Work {
  const { files, settings } = fieldsOf(data);
  if (!Array.isArray(files) || files.length === 0) throw new Error('it holds no files');

  const work: Work = { files: [], settings: { ...defaults } };
  for (const { name, text } of files.map(fieldsOf)) {
    if (typeof name !== 'string' || typeof text !== 'string') throw new Error('it is damaged');
    // The editor has only this kind of line end.
    work.files.push({ name, text: text.replace(/\r\n?/g, '\n') });
  }
  for (const name of SETTING_NAMES) {
    const value = fieldsOf(settings)[name] ?? defaults[name];
    if (typeof value !== 'string') throw new Error('it is damaged');
    work.settings[name] = value;
  }
  return work;
}

/**
 * For files from a link or from the user's computer. Stored work is never refused for these reasons.
 * @throws an Error whose message completes "It cannot be opened: ".
 */
export function requireUsable(files: TextFile[]): void {
  if (files.length > LIMITS.files) throw new Error(`that makes more than ${LIMITS.files} files`);
  for (const [index, { name }] of files.entries()) {
    const problem = nameProblem(name, files.slice(0, index));
    if (problem) throw new Error(`the file name ${JSON.stringify(name.slice(0, 60))} ${problem}`);
  }
}

export const fieldsOf = (value: unknown): Partial<Record<string, unknown>> =>
  typeof value === 'object' && value !== null ? value : {};
