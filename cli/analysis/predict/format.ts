/** The report of `predict` for a terminal. */
import { percent } from '../../support/quantities.js';
import { oneLine, plainText, table } from '../../support/text-layout.js';
import type { PredictReport } from './report.js';
import { describeWork, formatLine, LIMIT_NAMES } from './wording.js';

export function formatPrediction(report: PredictReport): string {
  const { predictions, limits, memory, doubts, failure } = report;
  if (failure !== undefined) return `No prediction: ${plainText(failure)}\n`;
  const rows = predictions.map(({ cores, speedup, efficiency, mainLimit }) => [
    String(cores),
    speedup.toFixed(2),
    percent(efficiency),
    mainLimit ? `${LIMIT_NAMES[mainLimit.kind]}, ${oneLine(formatLine(mainLimit))}` : '',
  ]);
  const cores = predictions.at(-1)?.cores ?? 0;
  const item = (head: string, message: string): string =>
    `  ${oneLine(head)}\n      ${plainText(message)}`;
  const sections = [
    table([['Cores', 'Speed-up', 'Efficiency', 'Main limit'], ...rows]),
    limits.length > 0 &&
      [
        `Where the time of ${cores} ${cores === 1 ? 'core' : 'cores'} is lost:`,
        ...limits.map((each) =>
          item(
            `${percent(each.share)}  ${LIMIT_NAMES[each.kind]} at ${formatLine(each)}`,
            each.message,
          ),
        ),
      ].join('\n'),
    memory.length > 0 &&
      [
        'Real cores will do worse, because of memory:',
        ...memory.map((each) =>
          item(`${LIMIT_NAMES[each.kind]} at ${formatLine(each)}`, each.message),
        ),
      ].join('\n'),
    doubts.map((doubt) => `Note: ${plainText(doubt)}`).join('\n'),
    describeWork(report),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
