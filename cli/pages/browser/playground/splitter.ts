/** The bar between the two panes, which the pointer or the arrow keys move. */
import { element } from '../dom.js';

/** The editor's share of the width, in percent. */
const SHARE = { least: 20, first: 50, most: 70, step: 5 };

export function splitPanes(left: HTMLElement, right: HTMLElement): HTMLElement {
  const bar = element('div', {
    class: 'splitter',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Width of the editor',
    'aria-orientation': 'vertical',
    'aria-valuemin': `${SHARE.least}`,
    'aria-valuemax': `${SHARE.most}`,
  });
  const panes = element('div', { class: 'panes' }, left, bar, right);
  const move = (wanted: number): void => {
    const share = Math.min(Math.max(wanted, SHARE.least), SHARE.most);
    bar.ariaValueNow = `${share}`;
    panes.style.setProperty('--share', `${share}%`);
  };
  move(SHARE.first);
  bar.onkeydown = ({ key }) => {
    const direction = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
    move(Number(bar.ariaValueNow) + direction * SHARE.step);
  };
  bar.onpointerdown = (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  };
  bar.onpointermove = ({ pointerId, clientX }) => {
    if (bar.hasPointerCapture(pointerId)) move((100 * clientX) / panes.clientWidth);
  };
  return panes;
}
