/** How one object of a library is made. */
import type { Tool } from '../host/host.js';

export interface Command {
  tool: Tool;
  args: string[];
}

export interface Step {
  command(scratch: string, object: string): Command;
  /** Set if the command only compiles a source, which may then be done along with others. */
  compiles?: { source: string; flags: string[] };
}

export function compileStep(source: string, flags: string[]): Step {
  return {
    command: (_scratch, object) => ({
      tool: 'clang',
      args: [...flags, '-c', source, '-o', object],
    }),
    compiles: { source, flags },
  };
}
