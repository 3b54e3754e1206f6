/** Keeps the teacher's source out of a student's results, and asks for review where a failure is wholly in it. */
import type { Finding } from '../../../analysis/diagnose/report.js';
import type { Check } from '../../result.js';

type IsProvided = (file: string) => boolean;

const DIAGNOSTIC = /^(.+?):\d+:\d+: (?:fatal error|error|warning|note): /;
const QUOTED_LINE = /^ *\d* \|/;
const FRAME = /\(([^()\n]+):(\d+)\)$/gm;
const WHY = 'Either that code has a fault, or the submission misuses it.';
const FAILURES: Partial<Record<Check['verdict'], string>> = {
  'build-error': 'error',
  crash: 'crash',
  deadlock: 'deadlock',
  'data-race': 'race',
};

/** @param excluded The last names of the teacher's files. */
export function withBlame(check: Check, excluded: ReadonlySet<string>): Check {
  if (excluded.size === 0) return check;
  const isProvided = providedIn(excluded);
  const { verdict, message = '', location } = check;
  const findings = check.findings?.map((finding) => withoutQuotes(finding, isProvided));
  const shown = findings?.[check.findings?.findIndex((each) => each.message === message) ?? -1];
  const clean = { ...check, findings, message: shown?.message ?? check.message };
  const failure = FAILURES[verdict];
  if (!failure || !location || !isProvided(location.file)) return clean;

  const own = placesOf(check).find(({ file }) => !isProvided(file));
  if (own) return { ...clean, location: { file: own.file, line: own.line } };
  // The student has not written the function that the teacher's code calls.
  if (verdict === 'build-error' && message.includes('undefined reference')) return clean;
  const reason = `The ${failure} is wholly in the provided code, at ${location.file}:${location.line}. ${WHY}`;
  return { ...clean, review: [...(check.review ?? []), reason] };
}

function providedIn(excluded: ReadonlySet<string>): IsProvided {
  return (file) => excluded.has(file.replace(/.*[\\/]/, ''));
}

/** Those that the failure involves, the innermost first. */
function placesOf({ verdict, message = '', findings }: Check): { file: string; line: number }[] {
  if (findings)
    return findings.filter(({ kind }) => kind === verdict).flatMap(({ locations }) => locations);
  const pattern =
    verdict === 'build-error' ? /^(.+?):(\d+):\d+: (?:fatal error|error|note): /gm : FRAME;
  return [...message.matchAll(pattern)].map(([, file = '', line]) => ({
    file,
    line: Number(line),
  }));
}

/** Under each of its messages, clang quotes the line. */
export function withoutQuotedLines(output: string, excluded: ReadonlySet<string>): string {
  const isProvided = providedIn(excluded);
  let isHidden = false;
  return output
    .split('\n')
    .filter((line) => {
      if (QUOTED_LINE.test(line)) return !isHidden;
      isHidden = isProvided(DIAGNOSTIC.exec(line)?.[1] ?? '');
      return true;
    })
    .join('\n');
}

/** A single name stays, since the student may have to protect that variable. */
function withoutQuotes(finding: Finding, isProvided: IsProvided): Finding {
  const hidden = finding.locations.filter(({ file }) => isProvided(file));
  if (hidden.length === 0) return finding;
  const isOwn = (text: string): boolean =>
    finding.locations.some((place) => !hidden.includes(place) && place.source?.includes(text));
  const mayStay = (text: string): boolean => /^(\w+|#pragma omp \w+)$/.test(text) || isOwn(text);
  const [description = ''] = /^.*?\.(?= |$)/.exec(finding.message) ?? [finding.message];
  // The likely fix would be an edit of the teacher's code.
  const message = hidden.length < finding.locations.length ? finding.message : description;
  return {
    ...finding,
    message: message.replace(/`(.*?)`/g, (quote, text: string) =>
      mayStay(text) ? quote : `\`${/^\W*\w*/.exec(text)?.[0] ?? ''}…\``,
    ),
    locations: finding.locations.map((place) =>
      hidden.includes(place) ? { ...place, source: undefined } : place,
    ),
  };
}
