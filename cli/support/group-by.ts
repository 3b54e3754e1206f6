/** The items that share a key, in the order in which the keys first appear. */
export function groupsBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | number,
): [Item, ...Item[]][] {
  const groups = new Map<string | number, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
