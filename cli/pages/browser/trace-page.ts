/** The script of the page that `trace --html` writes. */
import type { TraceReport } from '../../analysis/trace/report.js';
import { pageData, show } from './dom.js';
import { sourceView } from './source-view.js';
import { traceView } from './trace-view.js';

const report = pageData() as TraceReport;
const source = sourceView(report.sources);
show(...traceView(report, (place) => source.goTo(place), source.node));
const first = report.places[report.constructs[0]?.place ?? 0] ?? report.places[0];
if (first) source.goTo(first);
