/** A prediction's curves and details, or why there is none. */
import { isPrediction, type PredictOutcome } from '../reports.js';
import { scalingFigures } from './chart-figure.js';
import { type Child, element } from './dom.js';
import { messageBlock, verdictLabel } from '../markup/outcomes.js';
import { MODEL_NOTE, predictionDetails } from './prediction.js';

export function predictView(report: PredictOutcome): Child[] {
  if (!isPrediction(report))
    return [
      element('p', {}, verdictLabel('error'), ': There is no prediction.'),
      messageBlock(report.failure ?? ''),
    ];
  return [
    element('p', {}, `These figures are predictions, not measurements. ${MODEL_NOTE}`),
    scalingFigures({ runs: [], cores: Infinity, predictions: report.predictions }),
    ...predictionDetails(report),
  ];
}
