/** Gives instructions the numbers by which an instrumented program names places in the source. */
import type { Module } from '../model/module.js';
import { isInLibrary, type Located, placesOf } from './debug-info.js';
import type { Sites } from './sites.js';

export interface Origin {
  /** The innermost place in the user's files, or zero. */
  site: number;
  /** The code is the library's, though it may be inlined into the user's. */
  isLibrary: boolean;
  /** Standard streams may be shared, although their inline code takes no lock. */
  isInStream: boolean;
}

const STREAM_HEADER =
  /[/\\](ios|[io]stream|[sf]stream|streambuf|iomanip|locale|__locale|__(locale_dir|ostream)[/\\].*)$/;

export class Locations {
  private readonly origins = new Map<string, Origin>();

  constructor(
    private readonly module: Module,
    private readonly sites: Sites,
  ) {}

  originOf(located: Located): Origin | undefined {
    const { dbg } = located.metadata;
    if (dbg === undefined) return undefined;
    const origin = this.origins.get(dbg) ?? this.find(located);
    this.origins.set(dbg, origin);
    return origin;
  }

  siteOf(located: Located): number {
    return this.originOf(located)?.site ?? 0;
  }

  private find(located: Located): Origin {
    const places = placesOf(this.module, located);
    const library = places.filter(isInLibrary);
    const users = places.find((place) => !library.includes(place) && place.line > 0);
    return {
      site: users ? this.sites.numberOf(users) : 0,
      isLibrary: library[0] === places[0],
      isInStream: library.some(({ file }) => STREAM_HEADER.test(file)),
    };
  }
}
