/** Runs the checks of a submission on the reference. */
import fs from 'node:fs';
import { usesMpi } from '../../../../mpi/import-module.js';
import { contentsOf } from '../../intake/contents.js';
import type { Contents } from '../../intake/file-contents.js';
import type { Check } from '../../result.js';
import type { LabTest } from '../../spec/spec.js';
import { leavesThreadsToTeacher } from '../gates.js';
import { type Lab, runChecks } from '../judge.js';
import type { SubmissionBuilder } from '../submission-builder.js';

export interface ReferenceRun {
  /** Its spec has one rank, if the reference does not use MPI. */
  lab: Lab;
  builder: SubmissionBuilder;
  /** The files that it finds in its folder. */
  contents: Contents;
  /** `seconds` are those of the test's slowest run. */
  tests: { test: LabTest; check: Check; seconds: number }[];
  /** The gates, and the search for races. */
  others: Check[];
  hasTeam: boolean;
  /** Whether its own code is parallel, and not only the provided code. */
  isParallel: boolean;
  /** The spec has several ranks, and it does not use MPI. */
  lacksRanks: boolean;
}

export async function runReference(given: Lab, builder: SubmissionBuilder): Promise<ReferenceRun> {
  const hasRanks = usesMpi((await builder.get('checked')).program);
  const spec = { ...given.spec, ranks: hasRanks ? given.spec.ranks : [1] };
  const { reference = '', teacherCode } = spec;
  const contents: Contents =
    !teacherCode && fs.statSync(reference).isDirectory()
      ? await contentsOf({ name: '', path: reference, kind: 'folder' }, [])
      : new Map<string, Buffer>();
  // Its work and its speed-up are the measure of the submissions', and are known already.
  const request = {
    ...given,
    spec: { ...spec, scaling: undefined, speedup: undefined },
    isAlone: true,
    countsWork: false,
  };
  const [seconds, notes] = [new Map<LabTest, number>(), new Set<string>()];
  let hasTeam = hasRanks;
  const [, ...checks] = await runChecks(request, builder, contents, (test, run) => {
    seconds.set(test, Math.max(seconds.get(test) ?? 0, run.seconds));
    for (const note of run.notes) notes.add(note);
    hasTeam ||= run.teamSizes.some((size) => size > 1);
  });
  const evidence = { notes, excluded: given.excludedFiles, reference: given.referenceWork };
  return {
    lab: { ...given, spec },
    builder,
    contents,
    tests: spec.tests.map((test, index) => ({
      test,
      check: checks[index] as Check,
      seconds: seconds.get(test) ?? 0,
    })),
    others: checks.slice(spec.tests.length),
    hasTeam,
    isParallel: hasTeam && !leavesThreadsToTeacher(spec, evidence),
    lacksRanks: !hasRanks && Math.max(...given.spec.ranks) > 1,
  };
}
