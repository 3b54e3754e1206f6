/** Names for feedback files that are valid, and different from each other, on any system. */
import { createHash } from 'node:crypto';
import { groupsBy } from '../../support/group-by.js';
import type { Submitter } from '../../grading/gradebook/matching.js';

const MAX_NAME_BYTES = 120;
const MOODLE_FOLDER = /^(.*)(_\d+_assignsubmission_[a-z]+_?)$/s;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)(?= *(\.|$))/i;

/** As in `Full Name_501.html`. A name that had to be changed gets a digest, so that shards agree. */
export function pageNames(students: Submitter[]): string[] {
  const stems = students.map(({ name, id }) => {
    const whole = (id && id !== name ? `${name}_${id}` : name).normalize();
    const safe = safeName(whole);
    return safe === whole ? safe : `${safe}-${digestOf(whole)}`;
  });
  // Windows and macOS do not tell capitals from small letters.
  for (const group of groupsBy([...stems.keys()], (index) => caseless(stems[index] ?? '')))
    if (group.length > 1)
      for (const index of group) stems[index] = `${stems[index] ?? ''}-${digestOf(`${index}`)}`;
  return stems.map((stem) => `${stem}.html`);
}

/**
 * Moodle splits a folder's name at each `_`, and finds the student by the second part.
 * @param exportName As in `Full Name_501_assignsubmission_file`.
 */
export function moodlePath(exportName: string): string | undefined {
  const [, name = '', rest] = MOODLE_FOLDER.exec(exportName) ?? [];
  return rest && `${safeName(name.replaceAll('_', ' '), '-')}${rest}/feedback.html`;
}

function safeName(name: string, replacement = '_'): string {
  const valid = name.toWellFormed().replace(/[<>:"/\\|?*\p{Cc}\p{Cf}]|^[. ~-]/gu, replacement);
  const start = Buffer.from(valid)
    .toString('utf8', 0, MAX_NAME_BYTES)
    .replace(/\ufffd$/, '');
  return start.replace(WINDOWS_DEVICE, `$1${replacement}`) || replacement;
}

const caseless = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();

const digestOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 8);
