/** The entry point of the script that each of a program's threads runs in a browser. */
import { mpiPlugin } from '../../../mpi/entry-points.js';
import { startWorker } from '../../../runtime-wasm/browser/worker.js';

/** The bundler wraps the whole script in this function. */
declare function evaluateScript(): void;

startWorker([mpiPlugin], evaluateScript);
