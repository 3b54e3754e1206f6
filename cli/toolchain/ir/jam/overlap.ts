/** Writes the checks that a group's stores touch nothing else that the group uses. */
import type { TypeSizes } from '../analysis/type-sizes.js';
import type { MemoryAccess } from '../model/instructions.js';
import type { Lanes } from './lanes.js';
import type { Variation } from './variation.js';

/** Bytes of memory. Both are values of type i64. */
export interface Range {
  start: string;
  length: string;
}

export class Overlap {
  /** What each store covers, in all lanes together. */
  readonly stored: Range[] = [];

  constructor(
    private readonly lanes: Lanes,
    private readonly variation: Variation,
    private readonly sizes: TypeSizes,
  ) {}

  /** Its lanes must lie apart from each other, and from the stores that came before. */
  addStore(store: MemoryAccess): Range {
    const { lanes } = this;
    const [first, second] = [0, 1].map((lane) => this.addressOf(lanes.name(store.pointer, lane)));
    const gap = lanes.compute(`sub i64 ${second ?? ''}, ${first ?? ''}`);
    lanes.require(lanes.compute(`icmp sge i64 ${gap}, ${this.sizes.of(store.type)}`), true);
    const [range] = this.rangesOf(store, false) as [Range];
    this.requireApart([range]);
    this.stored.push(range);
    return range;
  }

  /**
   * What an access covers, in all lanes. An address that is linear in each loop has its extremes at
   * the first and the last iterations.
   * @param coversLoop Whether it is for all iterations of the inner loop, which has just ended.
   */
  rangesOf({ pointer, type }: MemoryAccess, coversLoop: boolean): Range[] {
    const { lanes } = this;
    const stride = this.variation.strideOf(pointer, 'outer');
    const last = lanes.all.length - 1;
    const isKnown = typeof stride === 'number' && stride >= 0;
    const size = this.sizes.of(type) + (isKnown ? stride * last : 0);
    const groups = isKnown
      ? [[0]]
      : stride === 'irregular'
        ? lanes.all.map((lane) => [lane])
        : [[0, last]];
    return groups.map((group) => {
      const pointers = group.flatMap((lane) => [
        lanes.name(pointer, lane),
        ...(coversLoop ? [lanes.atInnerStart(pointer, lane)] : []),
      ]);
      const addresses = pointers.map((each) => this.addressOf(each));
      const [start, highest] = ['umin', 'umax'].map((name) =>
        addresses.reduce((left, right) =>
          lanes.compute(`call i64 @llvm.${name}.i64(i64 ${left}, i64 ${right})`),
        ),
      ) as [string, string];
      const spread = lanes.compute(`sub i64 ${highest}, ${start}`);
      return { start, length: lanes.compute(`add i64 ${spread}, ${size}`) };
    });
  }

  /** Two ranges overlap if the last byte of one is less than both lengths, less one, past the other's start. */
  requireApart(ranges: readonly Range[], others: readonly Range[] = this.stored): void {
    const { lanes } = this;
    for (const range of ranges) {
      for (const other of others) {
        const reach = lanes.compute(`sub i64 ${range.length}, 1`);
        const bias = lanes.compute(`sub i64 ${other.start}, ${reach}`);
        const distance = lanes.compute(`sub i64 ${range.start}, ${bias}`);
        const limit = lanes.compute(`add i64 ${other.length}, ${reach}`);
        lanes.require(lanes.compute(`icmp ult i64 ${distance}, ${limit}`), false);
      }
    }
  }

  private addressOf(pointer: string): string {
    return this.lanes.compute(`ptrtoint ptr ${pointer} to i64`);
  }
}
