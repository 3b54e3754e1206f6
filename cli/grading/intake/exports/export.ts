import type { Item } from '../items.js';
import type { Submission } from '../submission.js';

export interface Export {
  submissions: Submission[];
  /** The items that are not the course system's. */
  others: Item[];
}

/** Gives no submissions, or undefined, if the items are not from its system. */
export type ExportReader = (
  items: Item[],
  folder: Item,
) => Promise<Export | undefined> | Export | undefined;

interface NameMatches<Fields> {
  matched: Fields[];
  others: Item[];
}

/** Splits the items by whether their names have this form. The pattern's named groups are the fields. */
export function matchNames<Fields extends { item: Item }>(
  items: Item[],
  pattern: RegExp,
): NameMatches<Fields> {
  const matched: Fields[] = [];
  const others: Item[] = [];
  for (const item of items) {
    const fields = pattern.exec(item.name)?.groups;
    if (fields) matched.push({ ...fields, item } as Fields);
    else others.push(item);
  }
  return { matched, others };
}
