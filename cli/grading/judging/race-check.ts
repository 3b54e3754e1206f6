/** Runs a submission under the race detector, which is the check named `diagnose`. */
import { diagnoseRun } from '../../analysis/diagnose/diagnose-run.js';
import type { Finding } from '../../analysis/diagnose/report.js';
import { ADVICE } from './advice.js';
import { BadSubmission, type Contents } from '../intake/contents.js';
import type { Check } from '../result.js';
import { configOf } from './test-config.js';
import type { Spec } from '../spec/spec.js';
import type { SubmissionBuilder } from './submission-builder.js';

const CHECK = { name: 'diagnose', score: 0, maxScore: 0 };
const MAX_FINDINGS = 20;
/** The race detector needs memory in addition to the program's. */
const MEMORY = { factor: 2, extraBytes: 64 << 20 };

function notJudged(why: string): Check {
  return { ...CHECK, verdict: 'skipped', message: `not judged: ${why}` };
}

export async function checkRaces(
  spec: Spec,
  settings: NonNullable<Spec['diagnose']>,
  contents: Contents,
  builder: SubmissionBuilder,
): Promise<Check> {
  const built = await builder.get('instrumented').catch((error: unknown) => {
    if (error instanceof BadSubmission) return error;
    throw error;
  });
  if (built instanceof BadSubmission) return notJudged(built.message);

  const findings = new Map<string, Finding>();
  let interruption: string | undefined;
  for (const test of settings.tests) {
    const config = configOf(test, spec, contents);
    const limits = {
      ...config.limits,
      seconds: settings.time,
      memoryBytes: MEMORY.factor * spec.limits.memory + MEMORY.extraBytes,
    };
    const report = await diagnoseRun(
      built.program,
      builder.sites,
      { ...config, limits },
      settings.threads,
    );
    for (const finding of report.findings) {
      const key = JSON.stringify([
        finding.kind,
        finding.locations.map(({ file, line }) => [file, line]),
      ]);
      if (!findings.has(key)) findings.set(key, finding);
    }
    if (!report.complete) interruption ??= report.warnings[0];
    if (report.findings.some(fails)) break;
  }
  return judgementFrom([...findings.values()], interruption, settings.threads);
}

function fails(finding: Finding): finding is Finding & { kind: 'data-race' | 'deadlock' } {
  return finding.kind === 'data-race' || finding.kind === 'deadlock';
}

function judgementFrom(all: Finding[], interruption: string | undefined, threads: number): Check {
  const failure = all.find(fails);
  const findings = all.length > 0 ? all.slice(0, MAX_FINDINGS) : undefined;
  if (!failure)
    return {
      ...(interruption ? notJudged(interruption) : { ...CHECK, verdict: 'pass' }),
      findings,
    };
  const [place] = failure.locations;
  return {
    ...CHECK,
    verdict: failure.kind,
    message: failure.message,
    threads,
    findings,
    advice: ADVICE[failure.kind],
    location: place && { file: place.file, line: place.line },
  };
}
