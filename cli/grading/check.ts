/** Checks a class's submissions in parallel. Checks that depend on timing then run one at a time. */
import { usableCores } from '../../runtime-wasm/node/cores.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { limitJobs } from '../support/concurrency.js';
import { detector } from '../analysis/diagnose/detector.js';
import { meterLibrary } from '../analysis/predict/meter/instrument.js';
import { host } from '../toolchain/host/host.js';
import { ensureLibrary, type SysrootOptions } from '../toolchain/sysroot/library.js';
import { ensureSysroot } from '../toolchain/sysroot/sysroot.js';
import { otherPrograms } from './intake/other-programs.js';
import { groupsBy } from '../support/group-by.js';
import { intakeOf } from './intake/contents.js';
import { classDigest, specDigest } from './shards/digests.js';
import { judgeInChildProcess } from './judging/child-process.js';
import { judgementOf } from './judgement.js';
import { failedSubmission } from './judging/judge.js';
import { type Check, type CheckReport, hasFailed, type SubmissionResult } from './result.js';
import { ResultCache } from './result-cache.js';
import { isShard, membersOf, type Shard, slurmShard } from './shards/shard.js';
import { loadSpec } from './spec/load-spec.js';
import type { Spec } from './spec/spec.js';
import { prepareLab, repeatWarnings } from './judging/spec-check/prepare.js';
import { canMeasureSpeed } from './judging/speed-check.js';
import { prepareTeacherPrograms } from './judging/teacher-programs.js';
import { findClass, type Layout, type Submission } from './intake/submissions.js';
import { type IntakeNotes, submissionResult } from './submission-result.js';
import { languageOf } from '../toolchain/source/file-kinds.js';

export interface CheckOptions extends SysrootOptions {
  /** A folder of submissions, a course system's export, or one submission. */
  place: string;
  specFile?: string;
  /** Whether `place` is a class or one submission. By default it is guessed from the contents. */
  layout?: Layout;
  /** How many submissions are judged at once. By default one for each core. */
  jobs?: number;
  /** Ignores cached results, and judges every submission again. */
  fresh?: boolean;
  /** Checks only this part. `slurm` means this task's part inside a job array, and all outside one. */
  shard?: Shard | 'slurm';
  /** Lets the error about a reference that fails its spec give the details of hidden tests. */
  showHidden?: boolean;
  /** Gets what may be a mistake in the spec, but does not stop the check. */
  onWarning?: (text: string) => void;
  onResult?: (
    result: SubmissionResult,
    progress: { done: number; total: number; wasCached: boolean },
  ) => void;
}

/** What says which submissions a class has. */
export type ClassOptions = Pick<CheckOptions, 'place' | 'specFile' | 'layout'>;

interface Entry {
  submission: Submission;
  notes: IntakeNotes;
  key: string;
  checks?: Check[];
  mayBeCxx: boolean;
}

/** @throws UsageError if the spec, the reference or the folder is invalid. */
export async function check(options: CheckOptions): Promise<CheckReport> {
  const spec = await loadSpec(options.specFile, options.onWarning);
  const cache = new ResultCache(spec);
  const { submissions: all, unused } = await findClass(
    options.place,
    options.layout,
    spec.teacherFiles,
    spec.provided !== undefined,
  );
  const part = chooseShard(options, all);
  const shard = part && {
    index: part.index,
    count: part.count,
    classSize: all.length,
    classDigest: await classDigest(all, spec, options.signal),
    specDigest: specDigest(spec),
  };
  const submissions = shard ? membersOf(shard, all) : all;
  const entries: Entry[] = [];
  // One at a time, so that only one student's files are in memory.
  for (const submission of submissions)
    entries.push(await lookUp(submission, spec, cache, options));
  const resultOf = ({ submission, notes, checks = [] }: Entry): SubmissionResult =>
    submissionResult(submission, notes, judgementOf(checks, spec.penalties));
  let done = 0;
  const notify = (entry: Entry, wasCached: boolean): void =>
    options.onResult?.(resultOf(entry), { done: ++done, total: entries.length, wasCached });

  for (const entry of entries) if (entry.checks) notify(entry, !entry.notes.refusal);
  // The members of a group have the same files, which are judged once.
  const waiting = entries.filter(({ checks }) => !checks);
  const alike = new Map(groupsBy(waiting, ({ key }) => key).map((group) => [group[0], group]));
  await judgeAll([...alike.keys()], spec, options, (judged, checks) => {
    cache.store(judged.key, checks);
    for (const entry of alike.get(judged) ?? []) {
      entry.checks = checks;
      notify(entry, false);
    }
  });
  return {
    schemaVersion: 1,
    name: spec.name,
    ...(shard && { shard }),
    submissions: entries.map(resultOf),
    ...(unused.length > 0 && { unused }),
  };
}

function chooseShard({ shard, place }: CheckOptions, all: Submission[]): Shard | undefined {
  // If each task of the job array names one submission, the class is already split.
  if (shard === 'slurm') return all[0]?.path === place && !all[0].system ? undefined : slurmShard();
  if (shard && !isShard(shard))
    throw new UsageError(`there is no shard ${shard.index}/${shard.count}: I is from 1 to N`);
  return shard;
}

async function lookUp(
  submission: Submission,
  spec: Spec,
  cache: ResultCache,
  { fresh, signal }: CheckOptions,
): Promise<Entry> {
  signal?.throwIfAborted();
  const { contents, ...notes } = await intakeOf(submission, spec.teacherFiles);
  if (notes.refusal) {
    const checks = failedSubmission(spec, 'build-error', notes.refusal);
    return { submission, notes, key: '', mayBeCxx: false, checks };
  }
  // With provided sources, only the build knows which files it needs.
  if (!spec.provided?.files.some(({ name }) => languageOf(name)))
    notes.unused.push(...otherPrograms(contents, spec.main));
  const key = cache.keyOf(contents);
  const mayBeCxx = [...contents].some(
    ([name, bytes]) => languageOf(name) === 'c++' || bytes.includes('iostream'),
  );
  return { submission, notes, key, mayBeCxx, checks: fresh ? undefined : cache.load(key) };
}

async function judgeAll(
  entries: Entry[],
  spec: Spec,
  options: CheckOptions,
  finish: (entry: Entry, checks: Check[]) => void,
): Promise<void> {
  if (entries.length === 0) {
    repeatWarnings(spec, options);
    return;
  }
  const { signal } = options;
  // The compiler is fetched and the libraries are built first, outside any submission's time limit.
  await host.findCompiler(undefined, '.', signal);
  await ensureSysroot(
    {
      cxx: entries.some(({ mayBeCxx }) => mayBeCxx),
      stubs: true,
      mpi: Math.max(...spec.ranks) > 1,
    },
    options,
  );
  if (spec.diagnose) await ensureLibrary(detector(), options);
  await ensureLibrary(meterLibrary(), options);
  await prepareTeacherPrograms(spec, signal);
  const lab = await prepareLab(spec, options);
  const jobs = Math.min(options.jobs ?? Math.max(Math.floor(usableCores()), 1), entries.length);
  const judge = ({ submission }: Entry, isAlone: boolean, isTimed = false): Promise<Check[]> =>
    judgeInChildProcess({ ...lab, submission, isAlone, isTimed }, signal);
  // A predicted speed-up that is too low does not cost the points of the measured one.
  const needsTiming = (checks: Check[]): boolean =>
    canMeasureSpeed(spec) && !checks.some((each) => hasFailed(each) && each.verdict !== 'too-slow');
  // Another submission may have taken the cores or the memory, so these are judged again alone.
  const needsRetry = (checks: Check[]): boolean =>
    jobs > 1 &&
    checks.some(
      ({ verdict, message }) =>
        verdict === 'timeout' ||
        verdict === 'internal-error' ||
        /^(not judged: (.* )?)?it did not (compile|end) within/.test(message ?? ''),
    );

  const limit = limitJobs(jobs, signal);
  const later: [Entry, Check[]][] = [];
  const outcomes = await Promise.allSettled(
    entries.map((entry) =>
      limit(async () => {
        const checks = await judge(entry, jobs === 1);
        if (needsRetry(checks) || needsTiming(checks)) later.push([entry, checks]);
        else finish(entry, checks);
      }),
    ),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;

  for (const [entry, first] of later) {
    const checks = needsRetry(first) ? await judge(entry, true) : first;
    // The speed-up is the last check. If the timed process fails as a whole, its first check says how.
    const timed = needsTiming(checks) ? (await judge(entry, true, true))[0] : undefined;
    finish(
      entry,
      timed ? checks.with(-1, { ...timed, maxScore: spec.speedup?.points ?? 0 }) : checks,
    );
  }
}
