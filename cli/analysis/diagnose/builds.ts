/** The instrumented builds of one program. They share their sites. */
import type { Program } from '../../../runtime-wasm/program.js';
import type { Instrumentation } from '../../toolchain/context.js';
import { Sites } from '../../toolchain/ir/analysis/sites.js';
import { instrumentation } from './instrument/instrumentation.js';

export class InstrumentedBuilds {
  readonly sites = new Sites();
  /** The sites whose values a later build can compare. */
  readonly plainStores = new Set<number>();
  private readonly programs = new Map<string, Promise<Program>>();

  constructor(private readonly build: (how: Instrumentation) => Promise<Program>) {}

  /** @param compared The sites of the stores whose values are to be compared. */
  get(compared: readonly number[] = []): Promise<Program> {
    const key = [...new Set(compared)].sort().join();
    const program =
      this.programs.get(key) ??
      this.build(instrumentation(this.sites, { plain: this.plainStores, compared }));
    this.programs.set(key, program);
    return program;
  }
}
