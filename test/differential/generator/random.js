import { createHash } from 'node:crypto';

/** Choices that depend only on a seed, which may be any text. */
export class Random {
  #drawn = 0;

  constructor(seed) {
    this.seed = seed;
  }

  /** Both ends are included. */
  int(low, high) {
    const digest = createHash('sha256').update(`${this.seed}:${this.#drawn++}`).digest();
    return low + (digest.readUIntBE(0, 6) % (high - low + 1));
  }

  oneIn(count) {
    return this.int(1, count) === 1;
  }

  pick(items) {
    return items[this.int(0, items.length - 1)];
  }

  /** Calls one of the functions. */
  either(...makers) {
    return this.pick(makers)();
  }

  maybe(text, oneIn = 2) {
    return this.oneIn(oneIn) ? text : '';
  }

  /** Between `low` and `high` results of `make(index)`. */
  list(low, high, make) {
    return Array.from({ length: this.int(low, high) }, (_, index) => make(index));
  }

  lines(low, high, make) {
    return this.list(low, high, make).join('\n');
  }
}
