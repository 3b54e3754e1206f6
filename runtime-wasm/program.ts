import type { Section } from './binary/sections.js';
import type { foreignCalls } from './foreign/calls.js';

/** A compiled module, and what the runtime has learnt from its sections. */
export interface Program {
  module: WebAssembly.Module;
  sections: Section[];
  /** The memory that it needs before it starts, for its static data, and the most that it can use. */
  pages: { initial: number; maximum: number };
  startsTeams: boolean;
  /** The names of the modules that it imports from. */
  importModules: ReadonlySet<string>;
  /** It was built for `diagnose`, and its threads run one at a time. */
  runsSerially: boolean;
  /** If so, they take their turns in the opposite order. */
  runsBackwards?: boolean;
  /** Whether a worker can go on as another thread. Modules from earlier releases cannot. */
  switchesThreads?: boolean;
  /** Only for a module that another toolchain built: its file calls, loaded along with it. */
  foreignCalls?: typeof foreignCalls;
}
