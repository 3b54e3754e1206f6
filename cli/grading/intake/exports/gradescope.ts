/** Gradescope's "Export Submissions": `assignment_ID_export/submission_ID/`, and a file with the names. */
import { groupsBy } from '../../../support/group-by.js';
import { type Item, placeOf } from '../items.js';
import { REASONS } from '../reasons.js';
import type { Submission } from '../submission.js';
import type { Export } from './export.js';
import { readSubmitters, type Submitter } from './gradescope-metadata.js';

const METADATA = 'submission_metadata.yml';
const FOLDER = /^submission_\d+$/;

interface Attempt extends Partial<Submitter> {
  folder: string;
  /** Later submissions have larger numbers. */
  number: string;
}

export async function readGradescope(items: Item[], top: Item): Promise<Export | undefined> {
  const metadata = items.find(({ name, type }) => name === METADATA && type === 'file');
  if (!metadata && !/^assignment_\d+_export$/.test(top.name)) return undefined;
  const [part] = metadata?.partsAs(METADATA) ?? [];
  const submitters = part ? await readSubmitters(part) : new Map<string, Submitter[]>();
  const byFolder = new Map(items.map((item) => [item.name, item]));
  const folders = new Set(
    [...submitters.keys(), ...byFolder.keys()].filter(
      (name) => FOLDER.test(name) || submitters.get(name)?.length,
    ),
  );
  // Each member of a group gets a row.
  const attempts = [...folders].flatMap((folder): Attempt[] => {
    const own = { folder, number: /\d+/.exec(folder)?.[0] ?? folder };
    const members = submitters.get(folder) ?? [];
    return members.length > 0 ? members.map((member) => ({ ...member, ...own })) : [own];
  });
  const students = groupsBy(attempts, ({ email, sid, name, folder }) =>
    JSON.stringify(email || sid ? [email, sid] : [folder, name, 0]),
  );
  return {
    submissions: students.map((each) => submissionOf(each, byFolder, top)),
    others: items.filter((item) => item !== metadata && !folders.has(item.name)),
  };
}

function submissionOf(attempts: Attempt[], byFolder: Map<string, Item>, top: Item): Submission {
  const earlier = attempts.toSorted((left, right) => Number(left.number) - Number(right.number));
  const { name, sid, email, folder, number } = earlier.pop() as Attempt;
  const item = byFolder.get(folder);
  return {
    name: name ?? email ?? folder,
    ...placeOf(item ?? top),
    system: 'gradescope',
    id: sid ?? number,
    email,
    parts: item?.partsAs(item.type === 'folder' ? '' : item.name) ?? [],
    unused: earlier.map((each) => ({ file: `${each.folder}/`, reason: REASONS.earlierAttempt })),
  };
}
