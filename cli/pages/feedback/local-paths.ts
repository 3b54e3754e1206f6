/** Takes the folders of the teacher's machine out of a check. The compiler names its headers in full. */
import type { Check } from '../../grading/result.js';

const OUTSIDE = String.raw`(?:[A-Za-z]:[\\/]|[\\/]|(?:\.\.[\\/]){2})`;
/** The folders of a path that has a line number after it. They may contain spaces. */
const BEFORE_A_LINE = new RegExp(
  String.raw`(?<=^|\b(?:from|at) |\()${OUTSIDE}[^:\n]*[\\/](?=[^\\/:\n]+:\d)`,
  'gm',
);
const FOLDERS = new RegExp(String.raw`^${OUTSIDE}.*[\\/]`, 's');

export function withoutLocalPaths(check: Check): Check {
  const inText = (text: string): string => text.replace(BEFORE_A_LINE, '');
  const inPlace = <Place extends { file: string }>(place: Place): Place => ({
    ...place,
    file: place.file.replace(FOLDERS, ''),
  });
  const { message, advice, location, findings } = check;
  return {
    ...check,
    message: message && inText(message),
    advice: advice && inText(advice),
    location: location && inPlace(location),
    findings: findings?.map((finding) => ({
      ...finding,
      message: inText(finding.message),
      locations: finding.locations.map(inPlace),
      fix: finding.fix && { ...finding.fix, changes: finding.fix.changes.map(inPlace) },
    })),
  };
}
