/** Builds the reference solution, and makes from its runs what a test expects. */
import { usesMpi } from '../../../mpi/import-module.js';
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { Baseline } from '../../analysis/compare/baseline.js';
import { type Builds, EvidenceBuilds } from '../../analysis/compare/builds.js';
import { ProbeRuns, type Topic } from '../../analysis/compare/evidence/probe-runs.js';
import { serialRuns } from '../../analysis/compare/excuses/fixed-team.js';
import { DEFAULT_TOLERANCE } from '../../analysis/compare/numbers.js';
import { SequentialChecker } from '../../analysis/compare/sequential-checker.js';
import { describeFailure } from '../../harness/failures.js';
import type { RunConfig } from '../../harness/recording.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { stripColours } from '../../toolchain/source/diagnostics.js';
import type { Spec } from '../spec/spec.js';
import { withStagedReference } from './provided/reference-files.js';

type Variant = Pick<BuildOptions, 'sequential' | 'instrumentation'>;

export async function buildReference(
  spec: Spec,
  signal: AbortSignal | undefined,
  how: Variant = { sequential: true },
): Promise<Program> {
  return compileProgram(await referenceModule(spec, signal, how), spec.reference ?? '');
}

async function referenceModule(
  spec: Spec,
  signal: AbortSignal | undefined,
  how: Variant,
): Promise<Uint8Array> {
  try {
    return (
      await withStagedReference(spec, ({ options }) =>
        build({ ...options, jamming: false, signal, ...how }),
      )
    ).module;
  } catch (error) {
    if (error instanceof BuildError)
      throw new UsageError(
        `the reference does not build:\n${stripColours(error.diagnostics).trimEnd()}`,
      );
    throw error;
  }
}

export async function referenceBuilds(spec: Spec, signal?: AbortSignal): Promise<Builds> {
  const sequential = await buildReference(spec, signal);
  // A reference may have pragmas that only a sequential build accepts.
  const orNothing = (error: unknown): undefined => {
    if (!(error instanceof UsageError)) throw error;
  };
  const parallel = await buildReference(spec, signal, { sequential: false }).catch(orNothing);
  const evidence = new EvidenceBuilds((how) => referenceModule(spec, signal, how).catch(orNothing));
  return { sequential, parallel: parallel ?? sequential, evidence };
}

/** @throws UsageError if the reference fails. */
export async function referenceBaseline(
  builds: Builds,
  config: RunConfig,
  { test, ranks, measuresRounding }: { test: string; ranks: number; measuresRounding?: boolean },
): Promise<Baseline> {
  const { sequential: program, evidence } = builds;
  const subject = { program, rounding: () => evidence.rounding(true) };
  const sequential = new ProbeRuns({ ...subject, ranks: usesMpi(program) ? ranks : 1 }, config);
  const usual = await sequential.run('usual');
  const failure = describeFailure(usual, config);
  if (failure) throw new UsageError(`the reference fails the test "${test}": ${failure}`);

  const topics: Topic[] = measuresRounding ? ['clocks', 'rounding'] : ['clocks'];
  const team = await runsOfFixedTeam(builds, config, sequential);
  return team
    ? team.baseline(topics, 'reference')
    : sequential.baseline([...topics, 'threads'], 'reference');
}

/** The sequential build of a reference for a fixed team does only a part of the work. */
async function runsOfFixedTeam(
  builds: Builds,
  config: RunConfig,
  sequential: ProbeRuns,
): Promise<ProbeRuns | undefined> {
  const usual = await sequential.run('usual');
  const serial = serialRuns(builds, config, usual.seconds);
  const team = usesMpi(builds.parallel) ? undefined : await serial.run('usual');
  if (team?.outcome.kind !== 'exit' || team.teamSizes.every((size) => size === 1)) return undefined;
  const rules = { tolerance: DEFAULT_TOLERANCE, ignore: [], exact: false, namesTimers: false };
  const checker = new SequentialChecker(builds, config, rules, sequential);
  return (await checker.judge(team, 1)).partialSequential ? serial : undefined;
}
