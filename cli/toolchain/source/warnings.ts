/**
 * `-Werror` as gcc has it. clang warns of much that gcc doesn't, so it is never told to make a
 * warning an error. Those of its warnings that gcc would fail on are made errors afterwards.
 */
import { BuildError } from '../build-error.js';
import { stripColours } from './diagnostics.js';
import type { Language } from './file-kinds.js';
import type { SourceTexts } from './text/source-texts.js';
import { gccMayBeSilent } from './warning-exemptions.js';
import { fatalWarnings } from './warning-options.js';
import type { SharedWarning } from './warning-table.js';

export interface WarningPolicy {
  /** The user's flags, as clang is to get them. */
  flags: string[];
  language: Language;
  fatal: SharedWarning[];
}

const WITHHELD = /^-W((no-)?error($|[=-])|fatal-errors$|system-headers$)/;

const WARNING = /^(.+?):(\d+):(\d+): warning: (.*) \[-W([^\]]+)\]\r?$/m;
const STARTS_DIAGNOSTIC = /^.+?:\d+:\d+: (warning|error|fatal error): /;

export function warningPolicy(userFlags: string[], language: Language): WarningPolicy {
  const fatal = fatalWarnings(userFlags, language);
  const flags = userFlags
    .filter((flag) => !WITHHELD.test(flag))
    .map((flag) => (flag === '-pedantic-errors' ? '-pedantic' : flag));
  const needed = new Set(fatal.flatMap(({ clang }) => clang.map((name) => `-W${name}`)));
  // clang's -Wall has this, and g++'s does not.
  if (!flags.some((flag) => /pedantic$|^-Wvla/.test(flag))) flags.push('-Wno-vla-cxx-extension');
  return { flags: [...flags, ...needed], language, fatal };
}

/** Throws clang's output, with the fatal warnings as errors, if it has any. */
export function rejectFatalWarnings(
  output: string,
  policy: WarningPolicy,
  texts: SourceTexts,
): void {
  if (policy.fatal.length === 0) return;
  const promoted = splitDiagnostics(output)
    .map((diagnostic) => {
      const option = findFatal(stripColours(diagnostic), policy, texts)?.gcc;
      if (!option) return diagnostic;
      const label = option === 'default' ? '[-Werror]' : `[-Werror=${option}]`;
      return diagnostic.replace('warning: ', 'error: ').replace(/\[-W[^\]]+\]/, label);
    })
    .join('');
  if (promoted !== output)
    throw new BuildError(promoted.replace(/^\d+ warnings? generated\.\r?\n/m, ''));
}

/** Each piece is a warning or an error, with its excerpt and its notes. */
function splitDiagnostics(output: string): string[] {
  const pieces: string[] = [];
  for (const line of output.split(/(?<=\n)/)) {
    const isNew = STARTS_DIAGNOSTIC.test(stripColours(line));
    pieces.push((isNew ? '' : (pieces.pop() ?? '')) + line);
  }
  return pieces;
}

function findFatal(
  report: string,
  { fatal, language }: WarningPolicy,
  texts: SourceTexts,
): SharedWarning | undefined {
  const [, file = '', line, column, message = '', name = ''] = WARNING.exec(report) ?? [];
  const shared = fatal.find(
    (each) => each.clang.includes(name) && each.message?.test(message) !== false,
  );
  const warning = {
    file,
    line: Number(line),
    column: Number(column),
    language,
    message,
    name,
    report,
  };
  return shared && !gccMayBeSilent(warning, texts.find(file)) ? shared : undefined;
}
