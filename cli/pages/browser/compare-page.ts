/** The script of the page that `compare --html` writes. */
import type { Comparison } from '../reports.js';
import { compareView } from './compare-view.js';
import { pageData, show } from './dom.js';

show(...compareView(pageData() as Comparison));
