/** One view of a folder on the disk and of a folder in a zip, so that each layout is recognised once. */
import fs from 'node:fs';
import path from 'node:path';
import { groupsBy } from '../../support/group-by.js';
import type { NamedEntry } from './archives/zip.js';
import type { Part, Submission } from './submission.js';

export interface Item {
  name: string;
  /** For reports. In a zip, it is the zip's path followed by the item's. */
  path: string;
  type: 'folder' | 'file' | 'special';
  isInZip: boolean;
  /** Sorted by name. */
  children(): Item[];
  /** Its files, as they are in a submission in which it has this name. A folder's may be empty. */
  partsAs(name: string): Part[];
}

const collator = new Intl.Collator('en', { numeric: true });

/** `a01` and `a1` are equal as numbers, and shards on different machines must agree on the order. */
export function byName(left: { name: string }, right: { name: string }): number {
  return collator.compare(left.name, right.name) || (left.name < right.name ? -1 : 1);
}

/** How a report points to the item. */
export function placeOf({ path: place, type, isInZip }: Item): Pick<Submission, 'path' | 'kind'> {
  return { path: place, kind: isInZip ? 'zip' : type === 'folder' ? 'folder' : 'file' };
}

export function diskItem(place: string, type: Item['type'] = 'folder'): Item {
  const typeOf = (entry: fs.Dirent): Item['type'] =>
    entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'special';
  return {
    name: path.basename(path.resolve(place)),
    path: place,
    type,
    isInZip: false,
    children: () =>
      type === 'folder'
        ? fs
            .readdirSync(place, { withFileTypes: true })
            .map((entry) => diskItem(path.join(place, entry.name), typeOf(entry)))
            .sort(byName)
        : [],
    partsAs: (name) => [{ name, place }],
  };
}

export function zipItem(zip: string, entries: NamedEntry[]): Item {
  /** @param end Where its own name ends in the names of the entries `inside`. */
  const itemOf = (name: string, shown: string, inside: NamedEntry[], end: number): Item => {
    const isFolder = inside.some((each) => each.name.length > end);
    const childName = (each: NamedEntry): string => each.name.slice(end + 1).split('/', 1)[0] ?? '';
    const childOf = (group: [NamedEntry, ...NamedEntry[]]): Item => {
      const child = childName(group[0]);
      return itemOf(child, shown + path.sep + child, group, end + 1 + child.length);
    };
    return {
      name,
      path: shown,
      type: isFolder ? 'folder' : inside[0]?.entry.isLink ? 'special' : 'file',
      isInZip: true,
      children() {
        const below = inside.filter((each) => each.name.length > end + 1);
        return groupsBy(below, childName).map(childOf).sort(byName);
      },
      partsAs: (as) =>
        inside.map(({ name: whole, entry }) => ({
          name: !as && whole.length > end ? whole.slice(end + 1) : (as || name) + whole.slice(end),
          place: zip,
          entry,
        })),
    };
  };
  return itemOf(path.basename(zip), zip, entries, -1);
}
