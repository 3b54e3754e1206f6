/** Decides whether a required construct takes part in the work, or only stands beside it. */
import { type Reached, reachedConstructs } from '../../spec/constructs.js';
import type { Measured } from './measure.js';
import { Enough, Share, weighedWork } from './thresholds.js';

export interface IdleConstruct {
  place: string;
  /** False if it may yet matter, as a loop does that adds up the threads' results. */
  isSure: boolean;
}

/** These hand out work. Any other construct serves the region around it, and is judged by that. */
const HOLDS_WORK = /^(parallel|for|sections|loop|task)\b/;
/** These have their use outside a region too. */
const NEEDS_NO_TEAM = /^(simd|declare|threadprivate|target|teams|omp_(?!(set|test)_(nest_)?lock))/;

/** Undefined if any construct that meets the requirement takes part, or if that cannot be told. */
export function findIdleConstruct(
  requirement: string,
  notes: Iterable<string>,
  measured: Measured,
  excluded: ReadonlySet<string>,
): IdleConstruct | undefined {
  const all = reachedConstructs(requirement, notes, excluded).map((each) => idle(each, measured));
  return all.includes(undefined) ? undefined : (all.find((each) => !each?.isSure) ?? all[0]);
}

function idle({ text, place }: Reached, measured: Measured): IdleConstruct | undefined {
  const { counts, outline, sharing } = measured;
  if (NEEDS_NO_TEAM.test(text)) return undefined;
  // `atomic` has no code on its own line.
  const lines = [place, place.replace(/\d+$/, (line) => String(Number(line) + 1))];
  const has = (places: Set<string>): boolean =>
    places.has(place) || (text.startsWith('atomic') && lines.some((line) => places.has(line)));
  const around = outline.regions.filter((each) => each.place === place || has(each.places));
  const own = HOLDS_WORK.test(text) ? counts.constructs.get(place) : undefined;
  const holders = own ? [own] : around.map((each) => counts.constructs.get(each.place));
  // It ran in another test, or it is in a function that any region may call.
  if (holders.includes(undefined) || (holders.length === 0 && !has(outline.inMain)))
    return undefined;

  const work = Math.max(0, ...holders.map((each) => each?.work ?? 0));
  const whole = weighedWork(sharing);
  if (work >= (work < Enough.noise ? Share.tinyConstruct : Share.construct) * whole)
    return undefined;
  const isTiny = work < Enough.shared;
  const touchesData = around.some((each) => each.touchesData) || (own && around.length === 0);
  return isTiny || !touchesData ? { place, isSure: isTiny && !touchesData } : undefined;
}
