/** Maps sites to the places of a report: one for each source line that has a construct. */
import { path } from '../../toolchain/host/host.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';
import type { TracePlace } from './report.js';

const DIRECTIVE =
  /\bomp\s+((?:(?:parallel|for|sections|single|master|masked|task|taskloop|taskwait|taskgroup|barrier|critical|ordered|simd|loop|teams|distribute|target)\b\s*)+)/;

export class Places {
  readonly all: TracePlace[] = [];
  /**
   * Maps each file's name in the report to its path. The name is the base name, unless that is
   * taken.
   */
  readonly files = new Map<string, string>();
  private readonly bySite = new Map<number, number | undefined>();

  constructor(private readonly sites: Sites) {}

  indexOf(site: number): number | undefined {
    if (!this.bySite.has(site)) this.bySite.set(site, this.find(site));
    return this.bySite.get(site);
  }

  private find(number: number): number | undefined {
    const site = this.sites.at(number);
    if (!site) return undefined;
    const { line, text } = site;
    const short = path.basename(site.file);
    const file = (this.files.get(short) ?? site.file) === site.file ? short : site.file;
    this.files.set(file, site.file);
    const known = this.all.findIndex((place) => place.file === file && place.line === line);
    if (known >= 0) return known;
    const directive = DIRECTIVE.exec(text)?.[1]?.trim().replace(/\s+/g, ' ');
    const schedule = /\bschedule\s*\([^)]*\)/.exec(text)?.[0];
    const name = directive ?? /\b(omp|GOMP)_\w+/.exec(text)?.[0] ?? 'construct';
    return this.all.push({ file, line, name: schedule ? `${name} ${schedule}` : name }) - 1;
  }
}
