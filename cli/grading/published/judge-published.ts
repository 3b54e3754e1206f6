/** Judges a student's files by a published lab, as `check` would on its visible tests. It needs no Node. */
import { isCode } from '../../toolchain/source/file-kinds.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission, NO_SOURCE } from '../intake/submission.js';
import { judgementOf } from '../judgement.js';
import { judge } from '../judging/judge.js';
import { inScratchFolder } from '../judging/staging.js';
import type { Check, Judgement } from '../result.js';
import type { Spec } from '../spec/spec.js';
import { studentView } from '../student-view.js';
import { TIME_ALLOWANCE, unpackLab } from './lab-bytes.js';
import type { TextFile } from './outline.js';

export interface JudgeOptions {
  signal: AbortSignal;
  onProgress?: (text: string) => void;
}

/** A browser's compiler is slow, and may first have to be downloaded. The student can stop it. */
const BUILD_SECONDS = 3600;

const SLOW_COMPUTER = `This page allows ${TIME_ALLOWANCE} times the lab's time limit, but a slow or busy computer may need more. If your program does end, close other tabs and check again.`;

const BUTTONS: Partial<Record<string, string>> = {
  build: 'Run',
  compare: 'Compare',
  diagnose: 'Diagnose',
  predict: 'Predict',
};

/** @throws The signal's reason, if it is stopped. */
export async function judgePublished(
  bytes: Uint8Array,
  files: TextFile[],
  { signal, onProgress }: JudgeOptions,
): Promise<Judgement> {
  signal.throwIfAborted();
  const lab = unpackLab(bytes);
  const spec = withMoreTime(lab.spec);
  const request = { ...lab, spec, signal, onProgress, isAlone: true, isTimed: false };
  const checks = await inScratchFolder((folder) =>
    judge({ ...request, folder }, () => Promise.resolve(files).then(contentsOf)),
  );
  signal.throwIfAborted();
  return studentView(judgementOf(checks.map(withAdviceForPage), spec.penalties));
}

function contentsOf(files: TextFile[]): Contents {
  const unusable = files.find(({ name }) => name.split(/[/\\]/).some((part) => /^\.*$/.test(part)));
  if (unusable) throw new BadSubmission(`the file name ${unusable.name} cannot be used`);
  if (!files.some(({ name }) => isCode(name))) throw new BadSubmission(NO_SOURCE);
  const sorted = files.toSorted((left, right) => (left.name < right.name ? -1 : 1));
  return new Map(sorted.map(({ name, text }) => [name, Buffer.from(text)]));
}

function withMoreTime(spec: Spec): Spec {
  const { limits, diagnose, scaling } = spec;
  const longer = <Part extends { time: number }>(part: Part): Part => ({
    ...part,
    time: TIME_ALLOWANCE * part.time,
  });
  return {
    ...spec,
    limits: { ...longer(limits), buildTime: Math.max(limits.buildTime, BUILD_SECONDS) },
    diagnose: diagnose && longer(diagnose),
    scaling: scaling && longer(scaling),
  };
}

/** The page has a button for each command that the advice names. */
function withAdviceForPage(check: Check): Check {
  const advice = check.advice
    ?.replace(/`omp-wasm (\w+)[^`]*`/g, (command, name: string) => BUTTONS[name] ?? command)
    .replaceAll(' on your computer', '');
  return {
    ...check,
    advice: check.verdict === 'timeout' ? `${advice ?? ''}\n${SLOW_COMPUTER}` : advice,
  };
}
