/** Tells which course system made a folder, by the names in it. */
import { groupsBy } from '../../../support/group-by.js';
import { byName, type Item } from '../items.js';
import type { Submission } from '../submission.js';
import { readBlackboard } from './blackboard.js';
import { readCanvas } from './canvas.js';
import type { Export, ExportReader } from './export.js';
import { readGradescope } from './gradescope.js';
import { readMoodle } from './moodle.js';

/** Canvas is last, as its names have no word of their own, and others' could pass for them. */
const READERS: ExportReader[] = [readMoodle, readBlackboard, readGradescope, readCanvas];

export async function readExport(items: Item[], folder: Item): Promise<Export | undefined> {
  // Other hidden names stay, since Moodle writes a missing first name as a dot.
  const candidates = items.filter(({ name }) => !name.startsWith('._'));
  for (const read of READERS) {
    const found = await read(candidates, folder);
    if (found?.submissions.length)
      return { ...found, submissions: withDistinctNames(found.submissions).sort(byName) };
  }
  return undefined;
}

function withDistinctNames(submissions: Submission[]): Submission[] {
  // macOS unpacks names with their accents apart.
  const composed = submissions.map((each) => ({ ...each, name: each.name.normalize() }));
  return groupsBy(composed, ({ name }) => name).flatMap((group) =>
    group.length > 1
      ? group.map((each) => ({ ...each, name: `${each.name} (${each.id ?? ''})` }))
      : group,
  );
}
