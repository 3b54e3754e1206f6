/** Shows a run: its output as it comes, how it ended, and the files that it wrote. */
import type { RunEnd, TextPiece } from '../../../runtime-wasm/browser/protocol.js';
import type { Outcome } from '../../../runtime-wasm/run.js';
import { exitCodeOf } from '../../harness/exit-codes.js';
import { formatCrash, formatDeadlock } from '../../harness/failure-text.js';
import { element } from './dom.js';

const MAX_FILES_SHOWN = 100;
const ENDINGS: Partial<Record<Outcome['kind'], string>> = {
  crash: 'Crashed',
  deadlock: 'Deadlocked',
  aborted: 'Stopped',
};

export const status = element('p', { id: 'status', role: 'status' });
const problem = element('pre', { id: 'problem', role: 'alert' });
const output = element('pre', {
  id: 'output',
  tabindex: '0',
  role: 'region',
  'aria-label': 'Output',
});
const files = element('p', { id: 'files' });
const advice = element(
  'p',
  { class: 'faint' },
  'To measure time, run twice: the browser optimises the program during its first run.',
);

export const RESULTS = [problem, element('h2', {}, 'Output'), output, files, advice];

export function showStart(): void {
  for (const link of files.querySelectorAll('a')) URL.revokeObjectURL(link.href);
  for (const part of [problem, output, files]) part.replaceChildren();
  showStatus('Running…', 'faint');
}

export function showOutput(pieces: TextPiece[]): void {
  const isAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 8;
  output.append(...pieces.map(({ stream, text }) => element('span', { class: stream }, text)));
  if (isAtEnd) output.scrollTop = output.scrollHeight;
}

export function showEnd(end: RunEnd): void {
  // The first gap notice said that the end of the output would follow. It has now arrived.
  output.querySelector('.gap')?.remove();
  if (end.kind === 'failed') {
    showFailure(end.message);
    return;
  }
  const { outcome, seconds } = end;
  const code = exitCodeOf(outcome);
  showStatus(
    `${ENDINGS[outcome.kind] ?? 'Ended'} after ${seconds.toFixed(3)} s, with exit code ${code}`,
    code === 0 ? 'good' : 'bad',
  );
  problem.textContent = explain(outcome);
  showFiles([...end.files]);
}

export function showFailure(message: string): void {
  showStatus('Could not run', 'bad');
  problem.textContent = `omp-wasm: ${message}`;
}

function showStatus(text: string, tone: string): void {
  status.textContent = text;
  status.className = tone;
}

function explain(outcome: Outcome): string {
  if (outcome.kind === 'deadlock') return `omp-wasm: ${formatDeadlock(outcome.deadlock)}`;
  if (outcome.kind !== 'crash') return '';
  const note =
    outcome.crash.cause === 'stack overflow'
      ? '\n  A browser also limits the depth of calls, whatever OMP_STACKSIZE says; omp-wasm run allows deeper calls.'
      : '';
  return `omp-wasm: ${formatCrash(outcome.crash)}${note}`;
}

function showFiles(written: [string, Uint8Array][]): void {
  if (written.length === 0) return;
  const links = written.slice(0, MAX_FILES_SHOWN).map(([name, bytes]) => {
    // With this type, opening the link never runs what the program wrote.
    const blob = new Blob([bytes as BlobPart], { type: 'application/octet-stream' });
    return element('a', { href: URL.createObjectURL(blob), download: name }, name);
  });
  const more = written.length - links.length;
  files.append('Files written: ', ...links, more > 0 ? `and ${more} more` : '');
}
