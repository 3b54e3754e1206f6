/** What the guest's C and the host agree on. */

export const MAX_RANKS = 64;

/** The most that one packet carries. A message of up to this size is sent without waiting for its receive. */
export const PIECE_BYTES = 1 << 15;
export const HEADER_BYTES = 32;

export const PHASES = ['before', 'running', 'finalised', 'aborted'] as const;
export type Phase = (typeof PHASES)[number];
