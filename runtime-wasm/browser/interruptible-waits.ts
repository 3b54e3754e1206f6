/**
 * Gets a worker out of a run that is over, so that it can serve the next. Its thread may wait on any
 * word of any buffer, in the runtime, the shim or a plug-in. So `Atomics.wait` itself is replaced, by
 * one that waits in slices and looks at a flag between them.
 *
 * No wake-up is lost: between two slices, a thread is just as one that has not yet begun to wait,
 * which every protocol allows for. The next slice compares the word again.
 */

/** They double, so a short run ends soon and a long wait costs little. */
const SLICE_MILLISECONDS = { first: 2, max: 32 };

/** A module that exports `trap`, a function of only `unreachable`. */
// prettier-ignore
const TRAPPING_MODULE = [
  0, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  1, 4, 1, 0x60, 0, 0,
  3, 2, 1, 0,
  7, 8, 1, 4, 0x74, 0x72, 0x61, 0x70, 0, 0,
  10, 5, 1, 3, 0, 0x00, 0x0b,
];

export interface Interruption {
  /** Whether a wait threw this. */
  isInterruption: (thrown: unknown) => boolean;
  uninstall: () => void;
}

/** @param isOver Once it is true, every wait throws. */
export function interruptWaits(isOver: () => boolean): Interruption {
  const wait = Atomics.wait.bind(Atomics);
  const original = Object.getOwnPropertyDescriptor(Atomics, 'wait') as PropertyDescriptor;
  let trap: unknown;

  function waitInSlices(
    words: Int32Array,
    index: number,
    value: number,
    milliseconds = Infinity,
  ): ReturnType<typeof wait> {
    const end = performance.now() + milliseconds;
    for (let slice = SLICE_MILLISECONDS.first, left = milliseconds; ;) {
      if (isOver()) throw (trap ??= makeTrap());
      const result = wait(words, index, value, Math.min(slice, left));
      if (result !== 'timed-out' || (left = end - performance.now()) <= 0) return result;
      slice = Math.min(2 * slice, SLICE_MILLISECONDS.max);
    }
  }

  Object.defineProperty(Atomics, 'wait', { value: waitInSlices });
  return {
    isInterruption: (thrown) => trap !== undefined && thrown === trap,
    uninstall: () => Object.defineProperty(Atomics, 'wait', original),
  };
}

/** WebAssembly cannot catch a real trap, so none of the program's handlers or destructors run for it. */
function makeTrap(): unknown {
  const module = new WebAssembly.Module(new Uint8Array(TRAPPING_MODULE));
  try {
    return (new WebAssembly.Instance(module).exports.trap as () => never)();
  } catch (trap) {
    return trap;
  }
}
