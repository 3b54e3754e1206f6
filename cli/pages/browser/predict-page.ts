/** The script of the page that `predict --html` writes. */
import type { PredictOutcome } from '../reports.js';
import { pageData, show } from './dom.js';
import { predictView } from './predict-view.js';

show(...predictView(pageData() as PredictOutcome));
