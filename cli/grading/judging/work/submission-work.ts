/** Counts a submission's work in the one test that shows the most, for `parallel` and `require`. */
import { usesMpi } from '../../../../mpi/import-module.js';
import type { RunConfig } from '../../../harness/recording.js';
import type { Contents } from '../../intake/file-contents.js';
import { BadSubmission } from '../../intake/submission.js';
import type { LabTest, Spec } from '../../spec/spec.js';
import type { SubmissionBuilder } from '../submission-builder.js';
import { configOf } from '../test-config.js';
import { CountedProgram, type NotCounted } from './counted-program.js';
import { largestFirst, measure, type Measured } from './measure.js';
import type { ReferenceWork } from './reference-work.js';
import type { SharingFigures } from './sharing.js';

export interface WorkRequest {
  spec: Spec;
  contents: Contents;
  builder: SubmissionBuilder;
  signal: AbortSignal | undefined;
  reference: ReferenceWork | undefined;
  /** The last names of the files whose constructs don't count. */
  excluded: ReadonlySet<string>;
  passed: LabTest[];
  passesOnOneThread: (test: LabTest, config: RunConfig) => Promise<boolean>;
}

export interface SubmissionWork extends Measured {
  test: LabTest;
  /** In the same test, if it shares enough work there. */
  reference: SharingFigures | undefined;
}

/** Undefined if the reference shows that no test which it passed has work to share. */
export async function submissionWorkOf(
  request: WorkRequest,
): Promise<SubmissionWork | NotCounted | undefined> {
  const { spec, builder, passed } = request;
  const candidates =
    request.reference?.tests.map(({ index, sharing }) => ({ test: spec.tests[index], sharing })) ??
    largestFirst(passed).map((test) => ({ test, sharing: undefined }));
  const { test, sharing } = candidates.find(({ test }) => test && passed.includes(test)) ?? {};
  if (!test) return undefined;
  if (usesMpi((await builder.get('checked')).program)) return { failure: 'it uses MPI' };

  const program = await CountedProgram.build(
    async (how) => (await builder.build(how)).program,
    request.excluded,
  ).catch((error: unknown) => {
    if (error instanceof BadSubmission) return { failure: error.message.split('\n')[0] ?? '' };
    throw error;
  });
  if ('failure' in program) return program;
  const given = configOf(test, spec, request.contents, request.signal);
  const measured = await measure(program, given, spec, (config) =>
    request.passesOnOneThread(test, config),
  );
  if ('failure' in measured) return measured;
  // With one thread in the spec, a team's size may follow the machine's cores.
  if (Math.max(...spec.threads) === 1 && measured.sharing.shared === 0)
    return { failure: 'the spec asks for one thread only' };
  return { ...measured, test, reference: sharing };
}
