/**
 * Moodle's "Download all submissions". It has a folder `NAME_ID_assignsubmission_PLUGIN`, which before
 * Moodle 4.1 ends in `_`. Without folders, that and `_` begin each file's name. The default group has no id.
 */
import { groupsBy } from '../../../support/group-by.js';
import { type Item, placeOf } from '../items.js';
import type { Part, Submission } from '../submission.js';
import { type Export, matchNames } from './export.js';

const NAME =
  /^(?<prefix>(?<student>.*?)(?:_(?<id>\d+))?_assignsubmission_(?<plugin>[a-z\d]+)_?)(?<file>(?<=_).*|)$/s;

interface Fields {
  prefix: string;
  student: string;
  id: string | undefined;
  plugin: string;
  file: string;
  item: Item;
}

export function readMoodle(items: Item[]): Export {
  const { matched, others } = matchNames<Fields>(items, NAME);
  const students = groupsBy(matched, ({ student, id = '' }) => `${student}_${id}`);
  return { submissions: students.map(submissionOf), others };
}

function submissionOf(group: [Fields, ...Fields[]]): Submission {
  const { student, id, prefix, item } = group.find(({ plugin }) => plugin === 'file') ?? group[0];
  const parts = group.filter(({ plugin }) => plugin !== 'onlinetext').flatMap(partsOf);
  const texts = group.filter(({ plugin }) => plugin === 'onlinetext').flatMap(filesOf);
  // The page's name is in the site's language. Beside it are the files that were put into the text.
  const page = texts.find(({ name }) => name === 'onlinetext.html') ?? texts.find(isPage);
  return {
    name: student,
    ...placeOf(item),
    system: 'moodle',
    id,
    exportName: prefix,
    parts: [...parts, ...texts.filter((part) => part !== page)],
    typed: page && { part: page, form: 'page' },
  };
}

const isPage = ({ name }: Part): boolean => /\.html?$/i.test(name);
const partsOf = ({ item, file }: Fields): Part[] => item.partsAs(file);

function filesOf(fields: Fields): Part[] {
  const { item } = fields;
  if (item.type !== 'folder' || item.isInZip) return partsOf(fields);
  return item.children().flatMap((child) => child.partsAs(child.name));
}
