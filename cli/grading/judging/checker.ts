/** Runs the spec's checker by the Kattis convention: `checker input answer feedback_dir < output`. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import type { InitialEntry } from '../../../runtime-wasm/wasi/memory-files.js';
import { describeFailure } from '../../harness/failures.js';
import { inputOf, type Recording, type RunConfig } from '../../harness/recording.js';
import type { Check } from '../result.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { readStored } from '../spec/stored.js';
import { readable, runTeacherProgram, teacherLimits } from './teacher-programs.js';
import { configOf } from './test-config.js';
import { stdinOf } from './test-input.js';

export interface Ruling extends Pick<Check, 'message' | 'judgeMessage' | 'advice' | 'review'> {
  verdict: 'pass' | 'wrong-output' | 'internal-error';
}

const EXIT = { accepted: 42, rejected: 43 };
const MAX_MESSAGE_BYTES = 2000;

const programs = new Map<string, Promise<Program>>();

/** @param texts With one character for each byte. */
export async function runChecker(
  spec: Spec,
  test: LabTest,
  texts: { answer: string; output: string },
  signal: AbortSignal | undefined,
): Promise<Ruling> {
  const key = spec.checker ?? '';
  const program = programs.get(key) ?? compileProgram(readStored(key), 'the checker');
  programs.set(key, program);
  const config: RunConfig = {
    args: ['checker', 'input', 'answer', 'feedback/'],
    environment: {},
    openInput: inputOf(Buffer.from(texts.output, 'latin1')),
    files: (): [string, InitialEntry][] => [
      ['input', { read: () => stdinOf(test) }],
      ['answer', { read: () => Buffer.from(texts.answer, 'latin1') }],
      ['feedback', { list: () => [] }],
      ['args', { read: () => Buffer.from(test.args.map((word) => `${word}\n`).join('')) }],
      ['files', { list: configOf(test, spec, new Map()).files }],
    ],
    limits: teacherLimits(spec),
    signal,
  };
  return rulingOf(await runTeacherProgram(await program, config), config);
}

function rulingOf(run: Recording, config: RunConfig): Ruling {
  const feedback = (name: string): string | undefined =>
    readable(run.files.get(`feedback/${name}`)?.slice(0, MAX_MESSAGE_BYTES) ?? '') || undefined;
  const [message, judgeMessage] = [feedback('teammessage.txt'), feedback('judgemessage.txt')];
  const code = run.outcome.kind === 'exit' ? run.outcome.code : undefined;
  if (code === EXIT.accepted) return { verdict: 'pass', message, judgeMessage };
  if (code === EXIT.rejected)
    return {
      verdict: 'wrong-output',
      message: `the checker rejects the output${message ? `: ${message}` : ''}`,
      judgeMessage,
      advice: 'Print a right answer, in the form that the task asks for.',
    };

  // The text of a crash may quote the checker's source or the answer.
  const failure = describeFailure(run, config);
  const crash = run.outcome.kind === 'crash' ? failure : undefined;
  const why = crash ? 'it crashed' : (failure ?? `it ended with code ${code ?? 0}, not 42 or 43`);
  return {
    verdict: 'internal-error',
    message: `the lab's checker failed: ${why}`,
    judgeMessage:
      [crash, readable(run.stderr), judgeMessage].filter(Boolean).join('\n') || undefined,
    advice:
      'This is a failure of the lab, not of the submission. The teacher must correct the checker.',
    review: [
      "It was not judged, because the lab's checker failed. Correct it, and run the check again.",
    ],
  };
}
