/** The rules for make that gcc's -M flags write: which headers each object depends on. */
import { path } from './host/host.js';

export interface RuleOptions {
  /** From -MT and -MQ. They replace the default target, and are already escaped. */
  targets: string[];
  /** -MP: an empty rule for each header, so that make does not fail when one is deleted. */
  addsEmptyRules: boolean;
}

/** @param files The absolute paths of the files that were read to compile `source`. */
export function makeRule(
  defaultTarget: string,
  source: string,
  files: string[],
  { targets, addsEmptyRules }: RuleOptions,
): string {
  const headers = files
    .filter((file) => file !== path.resolve(source))
    .map((file) => escapeForMake(relativeIfInside(file)));
  const target = targets.length > 0 ? targets.join(' ') : escapeForMake(defaultTarget);
  const rule = `${target}: ${[escapeForMake(source), ...headers].join(' \\\n  ')}\n`;
  return addsEmptyRules ? rule + headers.map((header) => `${header}:\n`).join('') : rule;
}

export function escapeForMake(file: string): string {
  return file.replaceAll(path.sep, '/').replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
}

function relativeIfInside(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative;
}
