/** Makes from a spec all that a playground needs to judge its visible tests, and nothing that is secret. */
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { detector } from '../../analysis/diagnose/detector.js';
import { meterLibrary } from '../../analysis/predict/meter/instrument.js';
import { expectsValue } from '../../toolchain/flags.js';
import { host } from '../../toolchain/host/host.js';
import { ensureLibrary, type SysrootOptions } from '../../toolchain/sysroot/library.js';
import { ensureSysroot } from '../../toolchain/sysroot/sysroot.js';
import type { Expectation } from '../judging/expectations.js';
import type { Lab } from '../judging/judge.js';
import { withRoundingErrors } from '../judging/reference-rounding.js';
import { prepareLab } from '../judging/spec-check/prepare.js';
import { prepareTeacherPrograms } from '../judging/teacher-programs.js';
import { loadSpec } from '../spec/load-spec.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { readStored, store } from '../spec/stored.js';
import { packLab } from './lab-bytes.js';
import type { LabOutline, TextFile } from './outline.js';
import { printedLiterals } from './printed-literals.js';
import { shownFilesOf, withoutSecretCode, withoutSecretData } from './provided.js';
import { addSecrets, secretsOf } from './secrets.js';
import { REFERENCE, solutionOf } from './solution.js';
import { refuseSecrets, starterOf } from './starter.js';
import { stripModule } from './strip-module.js';
import { allTests, leftOutOf, storedKeysOf, visibleSpec } from './visible-spec.js';

export interface PublishOptions extends SysrootOptions {
  onWarning?: (text: string) => void;
}

export interface PublishedLab {
  outline: LabOutline;
  starter: TextFile[];
  /** For `judgePublished`. */
  bytes: Uint8Array;
}

const CHECKER_WARNING =
  'the playground holds the compiled checker, without its names and lines. A student can still read its strings and work out its code, so it must not contain a solution or the answers to hidden tests';

/** @throws UsageError if the spec is invalid, has no visible test, or a secret would be published. */
export async function publishLab(
  specFile: string,
  given: TextFile[],
  options: PublishOptions,
): Promise<PublishedLab> {
  const { signal, onWarning: warn = (): void => {} } = options;
  const whole = await loadSpec(specFile, warn);
  const visible = visibleSpec(whole);
  const secrets = secretsOf(specFile, whole, visible);
  const provided = await withoutSecretData(whole, visible, secrets, warn);
  refuseSecrets(given, secrets);
  const lab = await prepare({ ...visible, provided }, whole, options);

  const solution = solutionOf(lab.spec);
  addSecrets(secrets, REFERENCE, solution.certain);
  const teacherCode =
    lab.spec.teacherCode && withoutSecretCode(lab.spec.teacherCode, secrets, solution);
  const starter = await starterOf(given, { ...lab.spec, teacherCode }, { secrets, solution }, warn);
  const spec = publishedSpec({ ...lab.spec, teacherCode });
  if (spec.checker !== undefined) warn(CHECKER_WARNING);

  const expectations: Expectation[] = [];
  for (const [index, test] of spec.tests.entries())
    expectations.push(await selfContained(lab.expectations[index] ?? null, test, lab.spec, signal));
  const keys = new Set([
    ...storedKeysOf(allTests(spec)),
    ...[...(teacherCode?.files ?? []), ...(teacherCode?.starters ?? [])].map(({ key }) => key),
    ...(spec.checker === undefined ? [] : [spec.checker]),
  ]);
  const outline = {
    name: spec.name,
    flags: spec.flags,
    provided: teacherCode ? await shownFilesOf(teacherCode) : [],
    tests: spec.tests.map(outlineOf),
    leftOut: leftOutOf(whole),
  };
  return { outline, starter, bytes: packLab({ ...lab, spec, expectations }, keys) };
}

async function prepare(visible: Spec, whole: Spec, options: PublishOptions): Promise<Lab> {
  // The compiler is fetched and the libraries are built first, outside the reference's time limit.
  await host.findCompiler(undefined, '.', options.signal);
  const mpi = Math.max(...visible.ranks) > 1;
  await ensureSysroot({ cxx: false, stubs: true, mpi }, options);
  for (const library of [detector(), meterLibrary()]) await ensureLibrary(library, options);
  await prepareTeacherPrograms(visible, options.signal);
  try {
    return await prepareLab(visible, options);
  } catch (error) {
    if (!(error instanceof UsageError) || visible.tests.length === whole.tests.length) throw error;
    throw new UsageError(
      `${error.message}\nThe playground has only the visible tests, so they must be enough for the reference to pass.`,
    );
  }
}

/** It names the keys that stay, so that a new key is not published until somebody decides that it may be. */
function publishedSpec(spec: Spec): Spec {
  const { name, threads, ranks, limits, require, forbid, handIn, main, penalties } = spec;
  const { tolerance, ignore, match, exact, tests, scaling, diagnose, teacherCode, checker } = spec;
  // prettier-ignore
  return {
    name, threads, ranks, limits, require, forbid, handIn, main, penalties,
    tolerance, ignore, match, exact, tests, scaling, diagnose, teacherCode,
    flags: withoutLocalFolders(spec.flags),
    checker: checker && store(stripModule(readStored(checker))),
    teacherPrograms: { checker: undefined, generators: [] },
    teacherFiles: [],
  };
}

/** A submission's build cannot read such a folder anyway. */
function withoutLocalFolders(flags: string[]): string[] {
  const kept: string[] = [];
  for (const rest = [...flags]; rest.length > 0;) {
    const words = rest.splice(0, expectsValue(rest[0] ?? '') ? 2 : 1);
    const folder = /^-(?:I|L|isystem|iquote|idirafter)(.*)/.exec(words.join(''))?.[1];
    if (folder === undefined || !path.isAbsolute(folder)) kept.push(...words);
  }
  return kept;
}

/** With what `check` asks the reference only when it must, and with nothing else of the reference's source. */
async function selfContained(
  expectation: Expectation,
  test: LabTest,
  spec: Spec,
  signal: AbortSignal | undefined,
): Promise<Expectation> {
  if (!expectation?.expected) return expectation;
  const { baselines, expected } = expectation;
  const rounded = [];
  if (spec.checker === undefined)
    for (const ranks of spec.ranks)
      rounded.push(await withRoundingErrors(spec, test, ranks, signal));
  return { ...expectation, rounded, expected: printedLiterals(expected, baselines) };
}

function outlineOf({ name, args, stdin, stored = [] }: LabTest): LabOutline['tests'][number] {
  const isStored = stored.some((input) => input.name === undefined);
  return { name, args, ...(!isStored && { input: Buffer.from(stdin, 'latin1').toString() }) };
}
