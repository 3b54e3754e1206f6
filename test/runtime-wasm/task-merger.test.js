import { expect, test } from 'vitest';
import { Structure } from '../../libomp-shim/index.ts';
import { Recorder } from '../../cli/analysis/predict/model/recorder.ts';
import { MAIN_THREAD_ID } from '../../runtime-wasm/protocol.ts';
import { TaskMerger } from '../../runtime-wasm/thread/task-merger.ts';

/** Records an uneven recursion of tasks on a team of 8, of which the first member makes them all. */
function profileOf({ merges, waits }) {
  const recorder = new Recorder(8, (site) => site);
  let events = 0;
  const log = (kind, work, site = 0, first = 0, second = 0, member = 0) => {
    events++;
    recorder.handle(kind, MAIN_THREAD_ID + member, work, site, first, second);
  };
  const merger = new TaskMerger(log);
  const tasks = merges
    ? merger
    : {
        begin: (work, site, isDeferred) => log(Structure.taskBegin, work, site, isDeferred),
        end: (work) => log(Structure.taskEnd, work),
        wait: (work) => log(Structure.taskwait, work),
      };
  const recurse = (n) => {
    if (n < 2) return;
    for (const step of [1, 2]) {
      tasks.begin(30 * step, step, Number(n > 3));
      recurse(n - step);
      tasks.end(50);
    }
    if (waits) tasks.wait(10);
  };
  log(Structure.fork, 0, 9, 0, 1);
  for (let member = 0; member < 8; member++) log(Structure.regionBegin, 0, 0, 1, 8, member);
  recurse(22);
  log(Structure.workEnd, merger.flush());
  for (let member = 0; member < 8; member++) log(Structure.regionEnd, 0, 0, 0, 0, member);
  log(Structure.join, 0);
  const { time, work, span, ledger } = recorder.finish();
  const counts = [1, 2].map((site) => ledger.cause('task-cost', site).count);
  return { events, time, work, span, counts };
}

test.each([true, false])('merging changes little but the number of events (waits: %s)', (waits) => {
  const [merged, plain] = [true, false].map((merges) => profileOf({ merges, waits }));
  expect(merged.events).toBeLessThan(plain.events / 20);
  expect(merged.counts).toEqual([28656, 28656]);
  expect(merged.work / plain.work).toBeCloseTo(1, 6);
  expect(merged.span / plain.span).toBeCloseTo(1, 6);
  expect(merged.time / plain.time).toBeCloseTo(1, 1);
});
