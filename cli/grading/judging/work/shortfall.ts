/** Decides whether a submission shares too little of its work, and says where and why. */
import type { Line } from '../../../analysis/predict/places.js';
import { formatLine } from '../../../analysis/predict/wording.js';
import type { Measured } from './measure.js';
import type { Sharing, SharingFigures } from './sharing.js';
import { Enough, Share, weighedWork } from './thresholds.js';

type Cause = NonNullable<Sharing['largestPart']>;

export interface Shortfall {
  kind: Cause['kind'];
  location: Line | undefined;
  /** What is wrong, starting in lower case. */
  reason: string;
  /** Why it is not certain enough to fail the submission, as a whole sentence. */
  doubt: string | undefined;
}

const REASONS: Record<Cause['kind'], (at: string) => string> = {
  serial: (at) => `one thread does nearly all the work${at}, outside the parallel regions`,
  alone: (at) => `nearly all the work is in the region${at}, whose team has only one thread`,
  member: (at) => `one thread of the team does nearly all the work${at}, while the others wait`,
  single: (at) => `nearly all the work is in the \`single\` block${at}, which one thread runs`,
  loop: (at) => `one thread gets nearly all the work of the loop or the sections${at}`,
  task: (at) => `nearly all the work is in one task${at}, or in tasks that run one after another`,
  lock: (at) => `nearly all the work is under the \`critical\` or lock${at}, so threads take turns`,
  ordered: (at) => `nearly all the work is in the \`ordered\` block${at}, so threads take turns`,
  repeated: (at) => `every thread repeats the same work in the region${at}`,
};

/** The parts of the reference's shared work that must show up as work that the submission does not share. */
const UNSHARED = { ifNothingIsShared: 0.1, otherwise: 0.5 };
/** A submission's regions match one of the reference's if they share this part of what that one does. */
const LIKE_A_REGION = 0.25;

/**
 * @param reference Only if it shares enough work.
 * @param allowsLocks Whether the task asks for a `critical` or a lock.
 */
export function findShortfall(
  measured: Measured,
  reference: SharingFigures | undefined,
  allowsLocks: boolean,
): Shortfall | undefined {
  const { sharing } = measured;
  const work = sharing.serial + sharing.inRegions;
  if (!reference && work < Enough.work) return undefined;
  // A faster algorithm has less to share than the reference.
  const possible = reference
    ? Math.min(reference.shared, Math.max(work, Enough.noise / Share.review))
    : weighedWork(sharing);
  const least = (reference ? Share.review : Share.reviewWithoutReference) * possible;
  if (sharing.shared >= least) {
    const areLocksExpected = allowsLocks || (reference && reference.sharedBesideLocks < least);
    const lock = measured.counts.parts.find(({ kind }) => kind === 'lock' || kind === 'ordered');
    if (sharing.sharedBesideLocks >= least || areLocksExpected || !lock) return undefined;
    return shortfall(lock, 'But each turn is short, so it may be a fair, if slow, solution.');
  }

  const { serialPart, largestPart } = sharing;
  const isInRegion = sharing.inRegions > Math.min(sharing.serial, possible / 2);
  const cause = isInRegion && largestPart ? largestPart : serialPart;
  const [region] = measured.counts.regions.values();
  const found = shortfall(
    cause,
    doubtOfCounts(measured, cause) ?? doubtOfReference(sharing, reference, possible),
  );
  // Short stretches of work are not sampled, so their line is unknown.
  if (found.location || !region?.location) return found;
  const reason = `${found.reason}; the region at ${formatLine(region.location)} shares next to nothing`;
  return { ...found, reason, location: region.location };
}

function shortfall({ kind, location }: Cause, doubt: string | undefined): Shortfall {
  const reason = REASONS[kind](location ? ` at ${formatLine(location)}` : '');
  return { kind, location, reason, doubt };
}

/** Whether other input, or another order of the threads, could share what this run did not. */
function doubtOfCounts({ counts, outline, sharing }: Measured, cause: Cause): string | undefined {
  if (cause.kind === 'repeated') return sharing.doubt;
  if (counts.hasSpun)
    return 'But its threads wait for each other in a loop, which blurs the counts.';
  if (cause.kind === 'lock' || cause.kind === 'ordered') return undefined;
  if (cause.isDivided || [...counts.regions.values()].some(({ isRecursive }) => isRecursive))
    return 'But the work is divided, and only this input may make the parts so uneven.';
  const unused = [
    ...outline.regions.map(({ place }) => place).filter((place) => !counts.constructs.has(place)),
    ...[...outline.conditional, ...outline.tasks].filter(
      (place) => !counts.constructs.get(place)?.wasParallel,
    ),
  ];
  return unused[0] && `But the test may be too small to make use of the directive at ${unused[0]}.`;
}

/** Whether the work that the reference shares may be other than the work that the submission does not. */
function doubtOfReference(
  { serial, inRegions, shared }: Sharing,
  reference: SharingFigures | undefined,
  possible: number,
): string | undefined {
  if (!reference || reference.shared < Share.reviewWithoutReference * weighedWork(reference))
    return 'No reference shows that this work can be shared.';
  if (shared >= Share.failure * possible) return 'But its threads do share a little of the work.';
  const unshared = serial + inRegions - shared;
  const hasTheWork =
    shared < Enough.noise
      ? unshared >= Math.max(UNSHARED.ifNothingIsShared * reference.shared, Enough.shared)
      : unshared - reference.serial >= UNSHARED.otherwise * reference.shared;
  if (!hasTheWork) return 'But it does far less work than the reference.';
  return reference.byRegion.some((each) => each >= Enough.shared && shared >= LIKE_A_REGION * each)
    ? "But it shares as much as one of the reference's regions, which may be the one that matters."
    : undefined;
}
