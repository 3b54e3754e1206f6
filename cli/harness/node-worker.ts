/** The entry point of dist/worker.cjs, which each of a program's threads runs in Node. */
import { mpiPlugin } from '../../mpi/entry-points.js';
import { startWorker } from '../../runtime-wasm/node/worker.js';

startWorker([mpiPlugin]);
