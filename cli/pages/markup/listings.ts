/** Source listings, with each note under the line that it is about. */
import type { Excerpt } from '../../grading/result.js';
import type { Location } from '../../analysis/diagnose/report.js';
import { type Markup, markup } from './markup.js';
import { prose, visible } from './outcomes.js';

export function listings(places: Location[], excerpts: Excerpt[]): Markup[] {
  const groups = new Map<Excerpt, Location[]>();
  for (const place of places) {
    const { file, line, source } = place;
    // A report has a limited number of source lines, and none from libraries, so there may be no excerpt.
    const excerpt = [...excerpts, ...groups.keys()].find((each) => holds(each, place)) ?? {
      file,
      firstLine: line,
      lines: [source ?? ''],
    };
    groups.set(excerpt, [...(groups.get(excerpt) ?? []), place]);
  }
  return [...groups].map(([excerpt, noted]) => listing(excerpt, noted));
}

function holds({ file, firstLine, lines }: Excerpt, place: Location): boolean {
  return file === place.file && place.line >= firstLine && place.line < firstLine + lines.length;
}

export function listing({ file, firstLine, lines }: Excerpt, places: Location[]): Markup {
  const rows = lines.map((text, index) => {
    const here = places.filter(({ line }) => line === firstLine + index);
    return markup(
      'div',
      { class: here.length > 0 ? 'line noted' : 'line' },
      markup('span', {}, `${firstLine + index}`),
      markup('code', {}, visible(text)),
      ...here.map(({ note }) => note && markup('p', {}, ...prose(note))),
    );
  });
  return markup('figure', { class: 'listing' }, markup('figcaption', {}, visible(file)), ...rows);
}
