/**
 * Undoes Canvas's renaming. When a student uploads a name again, Canvas adds `-1` to `-7`, and later
 * a UUID. But `task-1.c` may also be the student's own name, so the sources and the spec decide.
 */
import { groupsBy } from '../../support/group-by.js';
import { isCode } from '../../toolchain/source/file-kinds.js';
import { codeOnly } from '../../toolchain/source/tokens/tokenise.js';
import { isArchive } from './archives/kinds.js';
import type { HandedFile, IntakeLog } from './handed-files.js';
import { type Mentions, roughText } from './mentions.js';
import { REASONS } from './reasons.js';

const SUFFIX =
  /(?<=.)-(?:[1-9]\d?|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?=(\.[a-z][\w+]*|\.7z)*$)/i;
const DEFINITION = /\b(?!(?:if|for|while|switch|catch)\b)(\w+)\s*\([^;{}()]*\)\s*\{/g;

/** @param files From the oldest to the newest. */
export function withoutVersionSuffixes(
  files: HandedFile[],
  mentions: Mentions,
  log: IntakeLog,
): HandedFile[] {
  const named = files.map((file) => ({ file, name: originalName(file.name, mentions) }));
  return groupsBy(named, ({ name }) => name).flatMap((group) => {
    const { name } = group[0];
    const earlier = group.map(({ file }) => file);
    const latest = earlier.pop() as HandedFile;
    if (!earlier.every((file) => isVersionOf(file, latest, mentions(name))))
      return [...earlier, latest];
    for (const { origin } of earlier) {
      log.skip(origin, REASONS.earlierVersion);
      log.review.add(`Several files seem to be versions of ${name}. The latest was checked.`);
    }
    return { ...latest, name };
  });
}

/** A file that was downloaded and handed in again has several suffixes. */
function originalName(name: string, mentions: Mentions): string {
  if (!SUFFIX.test(name)) return name;
  const candidates = [name];
  for (let last = name; SUFFIX.test(last);) candidates.push((last = last.replace(SUFFIX, '')));
  const shorter = name.replace(SUFFIX, '');
  const isData = !isCode(shorter.replace(/\.txt$/i, '')) && !isArchive(shorter);
  return candidates.find((each) => mentions(each)) ?? (isData ? name : shorter);
}

/** `part-1.c` and `part-2.c` are two files of one program, unless they define the same functions. */
function isVersionOf(earlier: HandedFile, latest: HandedFile, isMentioned: boolean): boolean {
  if (isArchive(latest.name.replace(SUFFIX, ''))) return true;
  const [before, now] = [functionsOf(earlier), functionsOf(latest)];
  if (before.length === 0 || now.length === 0) return isMentioned;
  const shared = before.filter((name) => now.includes(name));
  return shared.includes('main') || 2 * shared.length > Math.min(before.length, now.length);
}

function functionsOf({ bytes }: HandedFile): string[] {
  return [...codeOnly(roughText(bytes)).matchAll(DEFINITION)].map(([, name = '']) => name);
}
