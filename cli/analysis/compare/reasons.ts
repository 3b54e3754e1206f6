/** The differences that a comparison allows, as its report names them. */
import type { Tag } from './lines.js';

// prettier-ignore
export type Reason =
  | Tag | 'order' | 'greeting' | 'parts' | 'running total' | 'sweep' | 'rounding' | 'rand' | 'build'
  | 'timer line' | 'fixed team' | 'ranks' | 'ignored';

export const REASONS: Record<Reason, string> = {
  timer: 'a number that changes with the rate of the clock',
  'thread number': "a thread's number",
  'team size': 'a number of threads or ranks',
  setting: "what the program says of OpenMP's settings",
  address: 'an address in memory',
  order: 'the order of what is printed inside a parallel region',
  greeting: 'a line that threads print once each',
  parts: "the threads' partial results, which together give the sequential value",
  'running total': 'totals so far, which grow by the same steps as in the sequential run',
  sweep: 'a line that is repeated for each number of threads',
  rounding: 'a difference in the last digits, within the tolerance or the rounding errors',
  rand: 'which thread draws which number from rand(); it matches on one thread, and with rand() held constant',
  build: 'a line about OpenMP itself, which only one of the builds has',
  'timer line': 'a line that has only measured times',
  'fixed team':
    "the sequential run, which did only thread 0's part; the result is that of the threads run one after another",
  ranks: 'what the ranks other than 0 print',
  ignored: 'a line that matches a pattern to ignore',
};

export interface LeftOut {
  reason: Reason;
  why: string;
  /** The first line to which it applied. `number` is set if it applied to a number in that line. */
  line: string;
  number?: string;
  /** Which of the line's numbers that is, from 0. */
  column?: number;
}
