/** An ordinary class: a folder, archive or source file for each student. It may also be one program. */
import { groupsBy } from '../../support/group-by.js';
import { isHeader, languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain, isUserFile } from '../../toolchain/source/folders.js';
import { codeOnly } from '../../toolchain/source/tokens/tokenise.js';
import { archiveStem, canUnpack, isArchive, isZip, NOT_UNPACKED } from './archives/kinds.js';
import { Budget } from './budget.js';
import { type Item, placeOf } from './items.js';
import { leftoverFinder } from './leftovers.js';
import { listPart } from './listing.js';
import { roughText } from './mentions.js';
import { REASONS } from './reasons.js';
import type { Submission } from './submission.js';

/** Sub-folder names that suggest one project, and not a class with a folder for each student. */
const PROJECT_FOLDERS = /^(src|source|sources|include|inc|lib|data|input|build|docs?|tests?)$/i;
const DEFINITION = /^(?!static|inline)\w[^\n;(){}]{0,200}[ *&]([\w:]+) ?\([^;(){}]{0,999}\)\s*\{/gm;
const MAX_SNIFFED_BYTES = 1 << 20;

/** Undefined if it is no submission. */
export function asSubmission(item: Item): Submission | undefined {
  const { name: base, type, isInZip } = item;
  const own = {
    ...placeOf(item),
    ...(isInZip && { parts: item.partsAs(type === 'folder' ? '' : base) }),
  };
  const source = base.replace(/\.txt$/i, '');
  const name = source.replace(/(?<=.)\.[^.]*$/, '');
  if (type === 'folder') return { name: base, ...own };
  // A link could lead to a classmate's work, or anywhere on the machine.
  if (type === 'special') return { name, ...own, refusal: REASONS.link };
  if (isZip(base)) return { name, ...own, kind: 'zip' };
  if (!isArchive(base)) return languageOf(source) && { name, ...own };
  return { name: archiveStem(base), ...own, ...(!canUnpack(base) && { refusal: NOT_UNPACKED }) };
}

/** Files that would give the same name keep their extensions. */
export function classOf(items: Item[]): Submission[] {
  const members = items.flatMap((item) => {
    const submission = asSubmission(item);
    return submission ? { item, submission } : [];
  });
  const shared = new Set(
    groupsBy(members, ({ submission }) => submission.name).flatMap((group) =>
      group.length > 1 ? group : [],
    ),
  );
  return members.map((member) =>
    shared.has(member) ? { ...member.submission, name: member.item.name } : member.submission,
  );
}

export function holdsSources(item: Item): boolean {
  const isWanted = (name: string): boolean => isZip(name) || languageOf(name) !== undefined;
  if (item.type !== 'folder') return item.type === 'file' && isWanted(item.name);
  try {
    const files = item.partsAs('').flatMap((part) => listPart(part, new Budget()));
    const leftoverAt = leftoverFinder(files);
    return files.some(({ name }) => isWanted(name) && !leftoverAt(name));
  } catch {
    // It is kept, so that its check reports why it cannot be read.
    return true;
  }
}

/**
 * Two files with a `main` mean a class, so one student's odd file cannot change the guess.
 * @param hasProvided Students may then need no `main`, so any function that two files define means a class.
 */
export async function looksLikeOneProgram(items: Item[], hasProvided = false): Promise<boolean> {
  const members: Item[] = [];
  for (const item of items) {
    if (!isUserFile(item.name) || !holdsSources(item)) continue;
    if (item.type === 'folder' ? !PROJECT_FOLDERS.test(item.name) : isZip(item.name)) return false;
    members.push(item);
  }
  const files = members.filter(({ type }) => type === 'file');
  let mains = 0;
  const defined = new Set<string>();
  for (const part of files.flatMap((file) => file.partsAs(file.name))) {
    const [file] = listPart(part, new Budget());
    if (!file?.read || file.size > MAX_SNIFFED_BYTES) return false;
    const text = roughText(await file.read());
    if ((mains += Number(definesMain(text))) > 1) return false;
    const names = hasProvided
      ? [...codeOnly(text).matchAll(DEFINITION)].map(([, name = '']) => name)
      : [];
    if (names.some((name) => defined.has(name))) return false;
    for (const name of names) defined.add(name);
  }
  const hasHeader = items.some(({ name }) => isHeader(name));
  return (
    members.length > files.length ||
    (mains === 1 && (hasHeader || files.length > 1 || /^main\.[^.]*$/.test(files[0]?.name ?? '')))
  );
}
