/** Reads `-W` options by gcc's rules: a named warning outranks its group, whatever their order. */
import type { Language } from './file-kinds.js';
import { ENABLED_BY, SHARED_WARNINGS, type SharedWarning } from './warning-table.js';

// prettier-ignore
const SYNONYMS: Partial<Record<string, string>> = {
  '-W': '-Wextra',
  '-pedantic': '-Wpedantic',
  '-pedantic-errors': '-Wpedantic',
  '-Werror-implicit-function-declaration': '-Werror=implicit-function-declaration',
};

const OPTION = /^-W(no-)?(error=)?([^=]+)(?:=(.*))?$/;

/** The shared warnings that gcc would treat as errors under these flags. */
export function fatalWarnings(flags: string[], language: Language): SharedWarning[] {
  const enabled = new Map([['default', true]]);
  const fatal = new Map<string, boolean>();
  for (const flag of flags) {
    const [, no, error, name, level] = OPTION.exec(SYNONYMS[flag] ?? flag) ?? [];
    if (!name) continue;
    if (error) fatal.set(name, !no);
    // A level that is a word, as in -Wshadow=local, asks for only a part of the warning.
    if (!(error && no)) enabled.set(name, !no && /^[1-9]?$/.test(level ?? ''));
  }

  const dialects = dialectsOf(flags, language);
  const groupsOf = (name: string): string[] =>
    (ENABLED_BY[name] ?? []).flatMap((entry) => {
      const [group = '', dialect] = entry.split(':').reverse();
      return dialect === undefined || dialects.includes(dialect) ? group : [];
    });
  const isEnabled = (name: string): boolean =>
    enabled.get(name) ?? groupsOf(name).some((group) => group.split('+').every(isEnabled));
  const isNamedFatal = (name: string): boolean | undefined =>
    fatal.get(name) ??
    groupsOf(name)
      .map(isNamedFatal)
      .find((choice) => choice !== undefined);
  const isPedantic = flags.includes('-pedantic-errors');
  return SHARED_WARNINGS.filter(
    ({ gcc, isRequired }) =>
      isEnabled(gcc) && (isNamedFatal(gcc) ?? (enabled.get('error') || (isPedantic && isRequired))),
  );
}

function dialectsOf(flags: string[], language: Language): string[] {
  if (language === 'c++') return ['c++'];
  const standard = flags.findLast((flag) => flag.startsWith('-std=')) ?? '';
  return ['c', /(89|90|199409)$/.test(standard) ? 'c89' : 'c99'];
}
