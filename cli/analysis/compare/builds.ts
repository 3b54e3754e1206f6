/** The builds of one program that a comparison needs. Most comparisons need only the first two. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import type { BuildOptions } from '../../toolchain/build.js';
import { randomRounding } from './evidence/rounding.js';
import { dividesWork } from './evidence/work-division.js';

/** Gives undefined if the program does not build in that way. */
export type Builder = (
  how: Pick<BuildOptions, 'sequential' | 'instrumentation'>,
) => Promise<Uint8Array | undefined>;

/** Makes the builds for evidence, each once. */
export class EvidenceBuilds {
  private readonly rounded = new Map<boolean, Promise<Program | undefined>>();
  private division: Promise<boolean> | undefined;

  constructor(private readonly builder: Builder) {}

  rounding(sequential: boolean): Promise<Program | undefined> {
    const program =
      this.rounded.get(sequential) ??
      this.builder({ sequential, instrumentation: randomRounding() }).then(
        (module) => module && compileProgram(module, 'the program'),
      );
    this.rounded.set(sequential, program);
    return program;
  }

  dividesByThreadNumber(): Promise<boolean> {
    let divides = false;
    return (this.division ??= this.builder({
      sequential: false,
      instrumentation: {
        linkFlags: [],
        optimises: false,
        rewrite(module, _texts, { runPasses }) {
          divides ||= dividesWork(module);
          runPasses(module);
          return Promise.resolve(module);
        },
      },
    }).then(() => divides));
  }
}

export interface Builds {
  parallel: Program;
  sequential: Program;
  evidence: EvidenceBuilds;
}
