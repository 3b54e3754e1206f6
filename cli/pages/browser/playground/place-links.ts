/** Makes each mention of a line in the user's files a button that goes there. */
import type { TextFile } from '../../playground/site-data.js';
import { button } from '../dom.js';
import { type Place, splitAtPlaces } from './messages.js';

export function linkPlaces(
  root: HTMLElement,
  files: TextFile[],
  goTo: (place: Place) => void,
): void {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  for (const node of texts) {
    if (!/:\d/.test(node.data) || node.parentElement?.closest('button, svg, code, [role=status]'))
      continue;
    node.replaceWith(
      ...splitAtPlaces(node.data, files).map(({ text, place }) =>
        place ? button(text, () => goTo(place), { class: 'place' }) : text,
      ),
    );
  }
}
