import { expect, test } from 'vitest';
import { Clocks } from '../../runtime-wasm/common/clocks.js';

test('the clocks lose only the time for which they are slowed or stopped', () => {
  let now = 100;
  const clocks = new Clocks({ monotonicSeconds: () => now, processorSeconds: () => 2 * now });
  const after = (seconds) => {
    now += seconds;
    return [clocks.monotonic() - 100, clocks.processor()];
  };
  clocks.start();
  expect(after(1)).toEqual([1, 2]);
  clocks.setPace(0.5, 0.25);
  expect(after(4)).toEqual([3, 4]);
  clocks.whileStopped(() => expect(after(7)).toEqual([3, 4]));
  expect(after(2)).toEqual([4, 5]);
  clocks.setPace(1, 1);
  expect(after(1)).toEqual([5, 7]);
});
