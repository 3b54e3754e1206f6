/** Runs a submission under the race detector, which is the check named `diagnose`. */
import { InstrumentedBuilds } from '../../analysis/diagnose/builds.js';
import { diagnoseRun, type FixToolsLoader } from '../../analysis/diagnose/diagnose-run.js';
import type { DiagnoseReport, Finding } from '../../analysis/diagnose/report.js';
import { VALUES_UNKNOWN } from '../../analysis/diagnose/same-value.js';
import { BuildError } from '../../toolchain/build-error.js';
import { path } from '../../toolchain/host/host.js';
import { ADVICE } from './advice.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission } from '../intake/submission.js';
import type { Expectation } from './expectations.js';
import { fixTools, type ModuleBuilder } from './fix-tools.js';
import { hiddenUnlessSame } from './hidden-checks.js';
import { type Check, hasFailed, NOT_JUDGED } from '../result.js';
import { rulesOf } from './output-judges.js';
import { excludedFilesOf } from './provided/provided-files.js';
import { configOf } from './test-config.js';
import type { Spec } from '../spec/spec.js';
import type { SubmissionBuilder } from './submission-builder.js';

const CHECK = { name: 'diagnose', score: 0, maxScore: 0 };
const MAX_FINDINGS = 20;
/** The race detector needs memory in addition to the program's. */
const MEMORY = { factor: 2, extraBytes: 64 << 20 };

const REVIEW = {
  sameValue:
    'The only race stores the same value from every thread, and no thread reads it meanwhile.',
  partial: 'The search for other races did not cover the whole of every test.',
  unknown:
    'The only race may store the same value from every thread. That was not judged, for lack of time.',
};

/** What the tests, which ran without the detector, expected and found. */
export interface Tested {
  checks: Check[];
  expectations: Expectation[];
  signal?: AbortSignal;
}

function notJudged(why: string): Check {
  return { ...CHECK, verdict: 'skipped', message: NOT_JUDGED + why };
}

export async function checkRaces(
  spec: Spec,
  settings: NonNullable<Spec['diagnose']>,
  contents: Contents,
  builder: SubmissionBuilder,
  tested: Tested,
): Promise<Check> {
  const builds = new InstrumentedBuilds(
    async (instrumentation) => (await builder.build({ instrumentation })).program,
  );
  const built = await builds.get().catch((error: unknown) => {
    if (error instanceof BadSubmission) return error;
    throw error;
  });
  if (built instanceof BadSubmission) return notJudged(built.message);

  const reports: DiagnoseReport[] = [];
  // A student may see what the open tests find, so those are first.
  const open = settings.tests.filter(({ hidden }) => !hidden);
  for (const test of [...open, ...settings.tests.filter(({ hidden }) => hidden)]) {
    const config = configOf(test, spec, contents, tested.signal);
    const limits = {
      ...config.limits,
      seconds: settings.time,
      memoryBytes: MEMORY.factor * spec.limits.memory + MEMORY.extraBytes,
    };
    // Whether a fix holds would tell a student something of a hidden test.
    const loadTools = settings.fixes && !test.hidden ? toolsFor(builder, spec) : undefined;
    const report = await diagnoseRun(builds, { ...config, limits }, settings.threads, loadTools);
    reports.push(report);
    // After a race that stores one value, another test may still show a worse one.
    if (report.findings.some(isSerious)) break;
  }
  const expected = [
    ...spec.tests,
    ...settings.tests,
    ...tested.expectations.flatMap((each) => each?.baselines ?? []),
  ];
  const exitCodes = [0, ...expected.map((each) => each.exitCode ?? 0)];
  return hiddenUnlessSame(
    raceCheckOf(reports, exitCodes, tested.checks),
    raceCheckOf(reports.slice(0, open.length), exitCodes, tested.checks),
  );
}

function toolsFor(builder: SubmissionBuilder, spec: Spec): FixToolsLoader {
  const provided = spec.teacherCode ? excludedFilesOf(spec.teacherCode) : new Set<string>();
  const build: ModuleBuilder = async (how) => {
    if (Object.keys(how.editedTexts ?? {}).some((file) => provided.has(path.basename(file))))
      throw new BuildError("a student cannot change the teacher's files");
    const built = await builder.build(how).catch((error: unknown) => {
      throw error instanceof BadSubmission ? new BuildError(error.message) : error;
    });
    return built.module;
  };
  return (config, threads) => Promise.resolve(fixTools(build, config, threads, rulesOf(spec)));
}

/**
 * @param exitCodes Those with which a whole run may end.
 * @param earlier The checks before this one.
 */
export function raceCheckOf(
  reports: DiagnoseReport[],
  exitCodes: number[],
  earlier: Check[],
): Check {
  const all = distinct(reports.flatMap((report) => report.findings));
  const findings = all.length > 0 ? all.slice(0, MAX_FINDINGS) : undefined;
  const gap = reports.map((report) => gapIn(report, exitCodes, earlier)).find(Boolean);
  const failure = all.find(isSerious) ?? all.find(fails);
  if (!failure || !fails(failure)) return { ...(gap ?? { ...CHECK, verdict: 'pass' }), findings };
  const [place] = failure.locations;
  return {
    ...CHECK,
    verdict: failure.kind,
    message: failure.message,
    threads: reports[0]?.threads,
    findings,
    advice: ADVICE[failure.kind],
    review: raceReview(reports, gap !== undefined),
    location: place && { file: place.file, line: place.line },
  };
}

/** For runs of which at least one has a race or a deadlock. */
function raceReview(reports: DiagnoseReport[], hasGap: boolean): string[] | undefined {
  const serious = reports.filter(({ findings }) => findings.some(isSerious));
  if (serious.length === 0) return hasGap ? [REVIEW.sameValue, REVIEW.partial] : [REVIEW.sameValue];
  return serious.every(({ warnings }) => warnings.includes(VALUES_UNKNOWN))
    ? [REVIEW.unknown]
    : undefined;
}

function fails(finding: Finding): finding is Finding & { kind: 'data-race' | 'deadlock' } {
  return finding.kind === 'data-race' || finding.kind === 'deadlock';
}

const isSerious = (finding: Finding): boolean => fails(finding) && !finding.sameValue;

function distinct(all: Finding[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const finding of all) {
    const places = finding.locations.map(({ file, line }) => [file, line]);
    const key = JSON.stringify([finding.kind, places]);
    if (!findings.has(key) || findings.get(key)?.sameValue) findings.set(key, finding);
  }
  return [...findings.values()];
}

/** A skipped check that says why a part of the run was not searched, if that is so. */
function gapIn(
  { complete, warnings, findings, exitCode = 0 }: DiagnoseReport,
  exitCodes: number[],
  earlier: Check[],
): Check | undefined {
  const skipped = (message: string): Check => ({ ...CHECK, verdict: 'skipped', message });
  const crashes = findings.some(({ kind }) => kind === 'crash' || kind === 'null-pointer');
  // If a test has failed in the same way, the submission has its verdict and nobody need look.
  if (crashes && earlier.some(({ verdict }) => verdict === 'crash'))
    return skipped('the search ended at the crash');
  if (!complete) return notJudged(warnings[0] ?? '');
  if (crashes) return notJudged('the program crashed during the search, though not in the tests');
  if (exitCodes.includes(exitCode)) return undefined;
  const why = `the program ended with code ${exitCode}, so the search may have seen only a part of it`;
  return earlier.some(hasFailed) ? skipped(why) : notJudged(why);
}
