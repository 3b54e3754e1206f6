/** Checks a spec before any submission, and works out all that a class's submissions share. */
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { detector } from '../../../analysis/diagnose/detector.js';
import { meterLibrary } from '../../../analysis/predict/meter/instrument.js';
import { writeAtomically } from '../../../support/atomic-write.js';
import { cacheFolder, digest, markUsed } from '../../../toolchain/cache/cache.js';
import { toolchainDigest } from '../../../toolchain/cache/toolchain-digest.js';
import { languageOf } from '../../../toolchain/source/file-kinds.js';
import type { SysrootOptions } from '../../../toolchain/sysroot/library.js';
import { ensureSysroot } from '../../../toolchain/sysroot/sysroot.js';
import { specDigest } from '../../shards/digests.js';
import type { TeacherCode } from '../../spec/provided.js';
import type { Spec } from '../../spec/spec.js';
import type { Lab } from '../judge.js';
import { excludedFilesOf } from '../provided/provided-files.js';
import { teacherCodeOf } from '../provided/teacher-code.js';
import { scalingTargetOf } from '../scaling-target.js';
import { referenceWorkOf } from '../work/reference-work.js';
import { expectationsOf } from './expected-results.js';
import { checkReference } from './reference-check.js';

export interface PrepareOptions extends SysrootOptions {
  /** Checks the spec even if it has passed before. */
  fresh?: boolean;
  showHidden?: boolean;
  onWarning?: (text: string) => void;
}

/** Only a spec that has passed is cached, so a failure that was due to a busy machine does not last. */
interface Passed extends Pick<Lab, 'referenceWork' | 'scalingTarget'> {
  teacherCode: TeacherCode | undefined;
  warnings: string[];
}

/** @throws UsageError if the provided files do not build, or the reference fails the spec. */
export async function prepareLab(given: Spec, options: PrepareOptions): Promise<Lab> {
  const { signal, onWarning } = options;
  const known = options.fresh ? undefined : load(given);
  const warnings: string[] = [];
  const warn = (text: string): void => {
    if (!warnings.includes(text)) onWarning?.(text);
    warnings.push(text);
  };
  known?.warnings.forEach(warn);

  const { provided } = given;
  if (provided?.files.some(({ name }) => languageOf(name) === 'c++'))
    await ensureSysroot({ cxx: true, stubs: false, mpi: false }, options);
  const teacherCode =
    known?.teacherCode ?? (provided && (await teacherCodeOf(given, provided, options, warn)));
  const spec = { ...given, teacherCode };
  const excludedFiles = excludedFilesOf(teacherCode);
  const expectations = await expectationsOf(spec, signal);
  const { referenceWork, scalingTarget } = known ?? {
    referenceWork: await referenceWorkOf(spec, excludedFiles, signal),
    scalingTarget: await scalingTargetOf(spec, signal),
  };
  const lab = { spec, expectations, excludedFiles, referenceWork, scalingTarget };
  if (known || !needsCheck(given)) return lab;

  if (spec.reference !== undefined)
    await checkReference({ ...lab, signal }, warn, options.showHidden);
  const passed: Passed = { teacherCode, referenceWork, scalingTarget, warnings };
  writeAtomically(fileOf(given), v8.serialize(passed));
  return lab;
}

/** For a run in which every result is cached. */
export function repeatWarnings(spec: Spec, { onWarning }: PrepareOptions): void {
  for (const text of new Set(load(spec)?.warnings)) onWarning?.(text);
}

const needsCheck = ({ reference, provided }: Spec): boolean =>
  (reference ?? provided) !== undefined;

function fileOf(spec: Spec): string {
  const tools = [toolchainDigest(), ...detector().inputs, ...meterLibrary().inputs];
  return path.join(cacheFolder('results'), `${digest(...tools, specDigest(spec))}.spec`);
}

function load(spec: Spec): Passed | undefined {
  const file = needsCheck(spec) ? fileOf(spec) : undefined;
  try {
    return file && markUsed(file) ? (v8.deserialize(fs.readFileSync(file)) as Passed) : undefined;
  } catch {
    // If the entry is damaged, or a newer Node wrote it, the spec is checked again.
    return undefined;
  }
}
