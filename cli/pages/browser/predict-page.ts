/** The script of the page that `predict --html` writes. */
import { isPrediction, type PredictOutcome } from '../reports.js';
import { scalingFigures } from './chart-figure.js';
import { element, pageData, show } from './dom.js';
import { messageBlock, verdictLabel } from '../markup/outcomes.js';
import { MODEL_NOTE, predictionDetails } from './prediction.js';

const report = pageData() as PredictOutcome;

if (isPrediction(report))
  show(
    element('p', {}, `These figures are predictions, not measurements. ${MODEL_NOTE}`),
    scalingFigures({ runs: [], cores: Infinity, predictions: report.predictions }),
    ...predictionDetails(report),
  );
else
  show(
    element('p', {}, verdictLabel('error'), ': There is no prediction.'),
    messageBlock(report.failure ?? ''),
  );
