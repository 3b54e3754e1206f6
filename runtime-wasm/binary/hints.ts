/** V8's section of compilation hints, which has a byte for each function that is not imported. */
export const HINTS_SECTION = 'compilationHints';

/** Two bits each for the strategy, the first tier and the last. */
export const Hint = {
  default: 0,
  eagerlyOptimised: 0b10_10_10,
  optimisedInBackground: 0b10_00_11,
} as const;
