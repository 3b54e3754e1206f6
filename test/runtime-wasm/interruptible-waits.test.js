import { expect, onTestFinished, test } from 'vitest';
import { interruptWaits } from '../../runtime-wasm/browser/interruptible-waits.ts';
import { MODULE_HEADER, SectionId } from '../../runtime-wasm/binary/sections.ts';
import { Writer } from '../../runtime-wasm/binary/writer.ts';
import { assemble } from '../helpers/assemble.js';

const words = new Int32Array(new SharedArrayBuffer(4));

/** Calls `work` from WebAssembly, under a handler that catches all it can. */
function underCatchAll(work) {
  const output = new Writer().raw(MODULE_HEADER);
  const section = (id, write) => output.byte(id).sized(() => write(output.unsigned(1)));
  section(SectionId.type, () => assemble('#96 0 0', output));
  section(SectionId.import, () => assemble('0 0', output.name('env').name('work')));
  section(SectionId.function, () => output.unsigned(0));
  section(SectionId.export, () => assemble('0 1', output.name('main')));
  section(SectionId.code, () =>
    output.sized(() => assemble('0 try void call 0 catch_all end end', output)),
  );
  const module = new WebAssembly.Module(output.finish());
  new WebAssembly.Instance(module, { env: { work } }).exports.main();
}

test('a wait gives its usual results while the run lasts', () => {
  onTestFinished(interruptWaits(() => false).uninstall);
  expect(Atomics.wait(words, 0, 1)).toBe('not-equal');
  for (const milliseconds of [0, 20])
    expect(Atomics.wait(words, 0, 0, milliseconds)).toBe('timed-out');
});

test("the end of the run ends an endless wait, past the program's handlers", () => {
  let looks = 0;
  const { isInterruption, uninstall } = interruptWaits(() => ++looks > 3);
  onTestFinished(uninstall);
  const waitForEver = () => underCatchAll(() => Atomics.wait(words, 0, 0));
  expect(waitForEver).toThrow(expect.toSatisfy(isInterruption));
  expect(isInterruption(new WebAssembly.RuntimeError('unreachable'))).toBe(false);
  // The handler does catch an ordinary error.
  expect(() => underCatchAll(() => JSON.parse(''))).not.toThrow();
});
