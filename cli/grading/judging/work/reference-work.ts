/** What the reference shows of the work that there is to share. It is counted once for a class. */
import { usesMpi } from '../../../../mpi/import-module.js';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { reachedConstructs } from '../../spec/constructs.js';
import type { Spec } from '../../spec/spec.js';
import { buildReference } from '../reference.js';
import { configOf } from '../test-config.js';
import { CountedProgram } from './counted-program.js';
import { findIdleConstruct } from './idle-constructs.js';
import { largestFirst, measure, type Measured } from './measure.js';
import { usesThreads } from './own-threads.js';
import type { Sharing, SharingFigures } from './sharing.js';
import { Enough } from './thresholds.js';

export interface ReferenceWork {
  /** The tests that have work to share, by their indices, with the most shared work first. */
  tests: { index: number; sharing: SharingFigures | undefined }[];
  /** For each of `require` that the reference executes, whether it takes part in the work there. */
  takesPart: Map<string, boolean>;
  /** It has no directive of its own, and yet shares its work in a team that the teacher's code starts. */
  needsNoDirective: boolean;
}

/** Of the tests with the longest input, this many are counted. */
const MAX_TESTS = 4;

/** Undefined if there is no reference, or its work cannot be counted. */
export async function referenceWorkOf(
  spec: Spec,
  excluded: ReadonlySet<string>,
  signal: AbortSignal | undefined,
): Promise<ReferenceWork | undefined> {
  const program = await buildCounted(spec, excluded, signal);
  if (!program || usesMpi(program.program)) return undefined;
  const all: (Measured & { index: number })[] = [];
  for (const test of largestFirst(spec.tests).slice(0, MAX_TESTS)) {
    const config = configOf(test, spec, new Map(), signal);
    // If the reference's threads may repeat its work, they are taken to, and no submission fails by it.
    const measured = await measure(program, config, spec, () => Promise.resolve(true));
    if ('failure' in measured) return undefined;
    all.push({ ...measured, index: spec.tests.indexOf(test) });
  }
  const workOf = ({ sharing }: Measured): number => sharing.serial + sharing.inRegions;
  const parallel = all.filter(({ sharing }) => sharing.shared >= Enough.shared);
  const chosen =
    parallel.length > 0
      ? parallel.sort((left, right) => right.sharing.shared - left.sharing.shared)
      : all.filter((each) => workOf(each) >= Enough.work).sort((a, b) => workOf(b) - workOf(a));
  const notes = all.flatMap(({ counts }) => [...counts.notes]);
  const executed = spec.require.filter((what) => reachedConstructs(what, notes, excluded).length);
  return {
    tests: chosen.map(({ index, sharing }) => ({
      index,
      sharing: parallel.length > 0 ? figuresOf(sharing) : undefined,
    })),
    needsNoDirective:
      spec.teacherCode?.hasDirectives === true &&
      !usesThreads(notes, excluded) &&
      all.some(({ sharing }) => sharing.shared >= Enough.noise),
    takesPart: new Map(
      executed.map((what) => [
        what,
        chosen.every((measured) => !findIdleConstruct(what, notes, measured, excluded)),
      ]),
    ),
  };
}

/** Without the reference's files and lines, since a published lab holds the result. */
function figuresOf({
  serial,
  inRegions,
  shared,
  sharedBesideLocks,
  byRegion,
}: Sharing): SharingFigures {
  return { serial, inRegions, shared, sharedBesideLocks, byRegion };
}

async function buildCounted(
  spec: Spec,
  excluded: ReadonlySet<string>,
  signal: AbortSignal | undefined,
): Promise<CountedProgram | undefined> {
  if (spec.reference === undefined) return undefined;
  const notes = { noteConstructs: spec.require.length > 0 || spec.teacherCode?.hasDirectives };
  try {
    return await CountedProgram.build(
      (how) => buildReference(spec, signal, { ...how, ...notes }),
      excluded,
    );
  } catch (error) {
    // The expected results need only its sequential build.
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
