/** A chart that follows the page's width and colours, with a button that saves it for printing. */
import { element } from './dom.js';
import { type Measure, type Palette, type Scaling, scalingChart } from './scaling-chart.js';

const SCREEN_PALETTE: Palette = {
  paper: 'var(--paper)',
  ink: 'var(--ink)',
  faint: 'var(--faint)',
  accent: 'var(--accent)',
  warn: 'var(--warn)',
  bad: 'var(--bad)',
};
const PRINT_PALETTE: Palette = {
  paper: '#ffffff',
  ink: '#000000',
  faint: '#59636e',
  accent: '#0969da',
  warn: '#9a6700',
  bad: '#cf222e',
};
const DEFAULT_WIDTH = 520;

export function chartFigure(scaling: Scaling, measure: Measure): HTMLElement {
  let width = DEFAULT_WIDTH;
  const container = element('div', {}, scalingChart(scaling, measure, SCREEN_PALETTE, width));
  new ResizeObserver(() => {
    if (container.clientWidth === width || container.clientWidth === 0) return;
    width = container.clientWidth;
    // Drawing changes the container's height, which must not happen while sizes are being reported.
    requestAnimationFrame(() =>
      container.replaceChildren(scalingChart(scaling, measure, SCREEN_PALETTE, width)),
    );
  }).observe(container);

  const name = measure.name.toLowerCase();
  const button = element('button', { class: 'tools' }, `Save ${name} as SVG`);
  button.onclick = () =>
    save(scalingChart(scaling, measure, PRINT_PALETTE, DEFAULT_WIDTH), `${name}.svg`);
  return element('figure', {}, element('h2', {}, measure.name), container, button);
}

function save(chart: Element, download: string): void {
  // Word processors ignore a CSS background.
  const background = document.createElementNS(chart.namespaceURI, 'rect');
  for (const [name, value] of Object.entries({
    width: '100%',
    height: '100%',
    fill: PRINT_PALETTE.paper,
  }))
    background.setAttribute(name, value);
  chart.prepend(background);
  chart.setAttribute('font-size', '12');
  const text = new XMLSerializer().serializeToString(chart);
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  element('a', { href, download }).click();
}
