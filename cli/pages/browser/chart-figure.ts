/** Charts that follow the page's width and colours, each with a button that saves it for printing. */
import { element } from './dom.js';
import { scalingChart } from './scaling-chart.js';
import type { Measure, Palette, Scaling } from './scaling-series.js';

const MEASURES: Measure[] = [
  { name: 'Speed-up', axis: 'Speed-up', grows: true, of: (speedup) => speedup },
  {
    name: 'Efficiency',
    axis: 'Efficiency (%)',
    grows: false,
    of: (speedup, threads) => (100 * speedup) / threads,
  },
];

const SCREEN_PALETTE: Palette = {
  paper: 'var(--paper)',
  ink: 'var(--ink)',
  faint: 'var(--faint)',
  accent: 'var(--accent)',
  warn: 'var(--warn)',
  bad: 'var(--bad)',
  predicted: 'var(--predicted)',
};
const PRINT_PALETTE: Palette = {
  paper: '#ffffff',
  ink: '#000000',
  faint: '#59636e',
  accent: '#0969da',
  warn: '#9a6700',
  bad: '#cf222e',
  predicted: '#a626a4',
};
const DEFAULT_WIDTH = 520;

export function scalingFigures(scaling: Scaling): HTMLElement {
  const figures = MEASURES.map((measure) => chartFigure(scaling, measure));
  return element('div', { class: 'charts' }, ...figures);
}

function chartFigure(scaling: Scaling, measure: Measure): HTMLElement {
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
