/** Numbers the places in the source that the instrumented program can name. */
import type { SourceText, SourceTexts } from '../../source/text/source-texts.js';
import type { Place } from './debug-info.js';

export interface Site extends Place {
  /** The whole line. */
  text: string;
}

/** The detector keeps 16 bits of a site. */
const MAX_SITES = 0x10000;
/** From here on, a line has one site. */
const MAX_SITES_WITH_COLUMNS = 0xc000;

export class Sites {
  /** Site zero is nowhere. */
  private readonly places: (Place | undefined)[] = [undefined];
  private readonly numbers = new Map<string, number>();
  private readonly sources: SourceTexts[] = [];

  addSource(texts: SourceTexts): void {
    this.sources.push(texts);
  }

  numberOf(place: Place): number {
    const column = this.places.length < MAX_SITES_WITH_COLUMNS ? place.column : 0;
    const key = `${place.line}:${column}:${place.file}`;
    const known = this.numbers.get(key);
    if (known !== undefined || this.places.length === MAX_SITES) return known ?? 0;
    this.numbers.set(key, this.places.length);
    return this.places.push({ ...place, column }) - 1;
  }

  /** The site that is this many bytes further left on the same line. */
  leftOf(number: number, bytes: number): number {
    const place = this.places[number];
    return place && place.column > bytes
      ? this.numberOf({ ...place, column: place.column - bytes })
      : number;
  }

  /** The whole text of a file that has sites. */
  linesOf(file: string): string[] {
    return this.sourceOf(file)?.text.split(/\r\n?|\n/) ?? [];
  }

  at(number: number): Site | undefined {
    const place = this.places[number];
    if (!place) return undefined;
    const lines = this.linesOf(place.file);
    return {
      ...place,
      column:
        place.column &&
        (this.sourceOf(place.file)?.originOf(place.line, place.column).column ?? place.column),
      file: this.sourceOf(place.file)?.name ?? place.file,
      text: lines[place.line - 1] ?? '',
    };
  }

  sourceOf(file: string): SourceText | undefined {
    return this.sources.map((texts) => texts.find(file)).find(Boolean);
  }
}
