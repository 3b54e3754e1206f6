/**
 * Describes the crash of a module from another toolchain. It has none of our line tables, and at
 * best function names.
 */
import type { Section } from '../binary/sections.js';
import { type Crash, describeFault, framesOf, MAX_FRAMES } from '../crash/describe.js';
import { SourceMap } from '../crash/source-map.js';
import type { Fault } from '../protocol.js';

const TRAP_HINT = 'abort, a failed assertion and a panic all end this way';

export function describeForeignFault(fault: Fault, sections: Section[]): Crash {
  const crash = describeFault(fault, []);
  const frames = framesOf(fault.stack, readableNames(sections));
  const distinct = new Map(frames.map((frame) => [frame.function, frame]));
  return {
    ...crash,
    hint: fault.message.includes('unreachable') ? TRAP_HINT : crash.hint,
    frames: [...distinct.values()].slice(0, MAX_FRAMES),
  };
}

function readableNames(sections: Section[]): SourceMap {
  try {
    return new SourceMap(sections);
  } catch (error) {
    // A damaged name section does not stop a module from running, so it must not stop the report.
    if (error instanceof RangeError) return new SourceMap([]);
    throw error;
  }
}
