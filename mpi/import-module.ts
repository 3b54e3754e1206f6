import type { Program } from '../runtime-wasm/program.js';

/** The module from which the guest's MPI library imports. */
export const MPI_MODULE = 'mpi';

export const usesMpi = (program: Program): boolean => program.importModules.has(MPI_MODULE);
