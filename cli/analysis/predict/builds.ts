/** The builds of a program that a prediction needs. */
import { path } from '../../toolchain/host/host.js';
import type { Program } from '../../../runtime-wasm/program.js';
import type { Instrumentation } from '../../toolchain/context.js';
import { Sites } from '../../toolchain/ir/analysis/sites.js';
import type { SourceTexts } from '../../toolchain/source/text/source-texts.js';
import { surveying } from './memory/instrument.js';
import { metering } from './meter/instrument.js';
import { useOfThreadNumber } from './thread-number.js';

export type Builder = (how: {
  instrumentation: Instrumentation;
  sequential: boolean;
}) => Promise<Program>;

export class Builds {
  /** Those of the build for the survey of memory. */
  readonly sites = new Sites();
  /** A `Use`. Known once the parallel build is there. */
  threadNumberUse = 0;
  private readonly texts: SourceTexts[] = [];

  constructor(private readonly builder: Builder) {}

  parallel(): Promise<Program> {
    const meter = metering();
    const rewrite: Instrumentation['rewrite'] = (module, texts, steps) => {
      this.texts.push(texts);
      this.threadNumberUse = Math.max(this.threadNumberUse, useOfThreadNumber(module));
      return meter.rewrite(module, texts, steps);
    };
    return this.builder({ instrumentation: { ...meter, rewrite }, sequential: false });
  }

  sequential(): Promise<Program> {
    return this.builder({ instrumentation: metering(), sequential: true });
  }

  survey(): Promise<Program> {
    return this.builder({ instrumentation: surveying(this.sites), sequential: false });
  }

  /** All the user's files, in the order of their names. */
  sources(): { file: string; text: string }[] {
    const files = this.texts.flatMap((texts) => [...texts.files.values()]);
    return [...new Map(files.map(({ name, text }) => [name, text]))]
      .map(([file, text]) => ({ file, text }))
      .sort((left, right) => (left.file < right.file ? -1 : 1));
  }

  /** The name by which the user knows a file of the debug information. */
  nameOf(file: string): string {
    const found = this.texts.map((texts) => texts.find(file)?.name).find(Boolean);
    return (
      found ??
      this.sources().find((each) => path.basename(each.file) === path.basename(file))?.file ??
      file
    );
  }
}
