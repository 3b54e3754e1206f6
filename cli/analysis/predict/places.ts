/** From places in a metered module to lines of the user's files. */
import { LIBRARY_PATH_PREFIX } from '../../../runtime-wasm/abi.js';
import { SourceMap } from '../../../runtime-wasm/crash/source-map.js';
import type { Program } from '../../../runtime-wasm/program.js';

export interface Line {
  file: string;
  line: number;
}

export class Places {
  private readonly map: SourceMap;
  private readonly known = new Map<number, Line[]>();
  private readonly firstSites = new Map<string, number>();

  /** @param nameOf Gives the name by which the user knows a file. */
  constructor(
    program: Program,
    private readonly nameOf: (file: string) => string,
  ) {
    this.map = new SourceMap(program.sections);
  }

  /** The line, and then those of the calls that it was inlined into. */
  linesAt(site: number): Line[] {
    const lines =
      this.known.get(site) ??
      this.map
        .framesAt(0, site)
        .flatMap(({ file, line }) =>
          file && line && !file.includes(LIBRARY_PATH_PREFIX.slice(1))
            ? { file: this.nameOf(file), line }
            : [],
        );
    this.known.set(site, lines);
    return lines;
  }

  /** One site for all that have the same line, since the optimiser copies code. */
  readonly canonical = (site: number): number => {
    const [line] = this.linesAt(site);
    const key = line ? keyOf(line) : String(site);
    if (!this.firstSites.has(key)) this.firstSites.set(key, site);
    return this.firstSites.get(key) ?? site;
  };

  /** @param stack Places with commas between them, innermost first. */
  linesOfStack(stack: string): Line[] {
    return stack.split(',').flatMap((site) => this.linesAt(Number(site)));
  }
}

export const keyOf = ({ file, line }: Line): string => `${line}:${file}`;
