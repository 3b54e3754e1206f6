/**
 * Canvas's "Download submissions": `NAME[_LATE]_USER_FILEID_FILE`, with `text.html` or `link.html` for
 * the last two if nothing was uploaded. With anonymous grading it begins `[LATE_]anon_ID`.
 */
import { groupsBy } from '../../../support/group-by.js';
import { isCode } from '../../../toolchain/source/file-kinds.js';
import { isUserFile } from '../../../toolchain/source/folders.js';
import { isArchive } from '../archives/kinds.js';
import { type Item, placeOf } from '../items.js';
import type { Submission } from '../submission.js';
import { type Export, matchNames } from './export.js';

const STUDENT = String.raw`(?<anonymous>(?:LATE_)?anon)_(?<code>[a-zA-Z\d]+)|(?<student>[^\s.]*?)(?<late>_LATE|_late)?_(?<user>[1-9]\d*)`;
const FILE = String.raw`(?<fileId>[1-9]\d*)_(?<file>.+)|(?<page>text|link)\.html`;
const NAME = new RegExp(`^(?:${STUDENT})_(?:${FILE})$`, 's');

type Fields = { item: Item } & Partial<
  Record<'anonymous' | 'code' | 'student' | 'late' | 'user' | 'fileId' | 'file' | 'page', string>
>;

const idOf = ({ user, code }: Fields): string => user ?? code ?? '';
const nameOf = (fields: Fields): string =>
  fields.anonymous ? `anon_${idOf(fields)}` : fields.student || idOf(fields);

export function readCanvas(items: Item[]): Export | undefined {
  const { matched, others } = matchNames<Fields>(items, NAME);
  const students = groupsBy(matched, idOf);
  if (!isPlausible(students, others)) return undefined;
  return { submissions: students.map(submissionOf), others };
}

/** People also write names such as `lab_1_2_sum.c` and `matrix_100_100_a.txt`. */
function isPlausible(students: [Fields, ...Fields[]][], others: Item[]): boolean {
  const isWork = (name: string): boolean => isArchive(name) || isCode(name.replace(/\.txt$/i, ''));
  const isEvidence = ({ item, page, fileId = '', file = '' }: Fields): boolean =>
    page !== undefined ||
    (item.type === 'file' && fileId.length > 1 && isWork(withSuffixFirst(file)));
  const { length: otherWork } = others.filter(
    ({ name, type }) => isUserFile(name) && (type === 'folder' || isWork(name)),
  );
  const hasOnlyDocuments = students
    .flat()
    .every(({ item }) => item.type === 'file' && !isWork(item.name));
  const names = new Set(students.map(([first]) => nameOf(first)));
  return (
    (students.flat().some(isEvidence) || (hasOnlyDocuments && otherWork === 0)) &&
    students.length > otherWork &&
    2 * names.size > students.length &&
    students.every((group) => group.every((each) => nameOf(each) === nameOf(group[0])))
  );
}

function submissionOf(group: [Fields, ...Fields[]]): Submission {
  const [first] = group;
  const uploads = group
    .filter(({ page }) => page !== 'text')
    .sort((left, right) => Number(left.fileId ?? 0) - Number(right.fileId ?? 0));
  const [text] = group.find(({ page }) => page === 'text')?.item.partsAs('text.html') ?? [];
  return {
    name: nameOf(first),
    ...placeOf(first.item),
    system: 'canvas',
    id: idOf(first),
    late: group.some(({ late, anonymous }) => late !== undefined || anonymous === 'LATE_anon'),
    parts: uploads.flatMap(({ item, file = 'link.html' }) => item.partsAs(withSuffixFirst(file))),
    hasVersionSuffixes: true,
    typed: text && { part: text, form: 'page-with-heading' },
  };
}

/** Older versions of Canvas write `lab.tar-1.gz`, and newer ones `lab-1.tar.gz`. */
const withSuffixFirst = (file: string): string =>
  file.replace(/(\.(?:tar|[ch](?:pp)?|cc))(-\d+)(\.(?:gz|txt))$/i, '$2$1$3');
