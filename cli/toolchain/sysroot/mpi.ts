import { HEADER_BYTES, MAX_RANKS, PHASES, PIECE_BYTES } from '../../../mpi/layout.js';
import { mpiGuest } from '../target.js';
import { optionalLibrary } from './guest.js';
import type { Library } from './library.js';

export function mpi(): Library {
  return optionalLibrary('mpi', 'the MPI library', mpiGuest(), [
    ...Object.entries({ HEADER_BYTES, MAX_RANKS, PIECE_BYTES }).map(
      ([name, value]) => `-D${name}=${value}`,
    ),
    `-DPHASES=${PHASES.map((phase) => `PHASE_${phase.toUpperCase()}`).join()}`,
  ]);
}
