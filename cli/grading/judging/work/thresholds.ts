/** The bounds by which counted work is judged. docs/check.md explains them. */

/** In the meter's units. A step of a simple loop has about seven. */
export const Enough = {
  /** Entering a region with nothing in it can seem to share this much. */
  noise: 1000,
  /** For a reference's shared work, or a construct's work, to mean something. */
  shared: 5000,
  /** For a program to have work to share, if no reference shows it. */
  work: 50_000,
} as const;

/** Parts of the work that a submission could have shared. */
export const Share = {
  failure: 0.03,
  review: 0.1,
  reviewWithoutReference: 0.05,
  construct: 0.01,
  tinyConstruct: 0.05,
} as const;

/** Serial code is often the setting up of data, or a run to compare times with, so it weighs less. */
const SERIAL_WEIGHT = 0.2;

/** The work that a program could have shared, by its own counts alone. */
export function weighedWork({ serial, inRegions }: { serial: number; inRegions: number }): number {
  return inRegions + SERIAL_WEIGHT * serial;
}
