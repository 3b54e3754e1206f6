/** A binary heap. Of items with the same key, the one that was added first comes first. */
export class Heap<Item extends { key: number; order: number }> {
  private readonly items: Item[] = [];
  private added = 0;

  get size(): number {
    return this.items.length;
  }

  peek(): Item | undefined {
    return this.items[0];
  }

  push(item: Item): void {
    const { items } = this;
    item.order = this.added++;
    let at = items.length;
    for (; at > 0 && isBefore(item, items[(at - 1) >> 1] as Item); at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1] as Item;
    items[at] = item;
  }

  removeFirst(): void {
    const { items } = this;
    const last = items.pop();
    if (!last || items.length === 0) return;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      const other = items[child + 1];
      if (other && isBefore(other, items[child] as Item)) child++;
      if (!isBefore(items[child] as Item, last)) break;
      items[at] = items[child] as Item;
      at = child;
    }
    items[at] = last;
  }
}

function isBefore(left: { key: number; order: number }, right: typeof left): boolean {
  return left.key < right.key || (left.key === right.key && left.order < right.order);
}
