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

export type Tone = 'good' | 'bad' | 'warn' | 'faint';

export class RunView {
  readonly status = element('p', { id: 'status', role: 'status' });
  readonly problem = element('pre', { id: 'problem', role: 'alert' });
  readonly output = element('pre', {
    id: 'output',
    tabindex: '0',
    role: 'region',
    'aria-label': 'Output',
  });
  readonly files = element('p', { id: 'files' });

  clear(): void {
    for (const link of this.files.querySelectorAll('a')) URL.revokeObjectURL(link.href);
    for (const part of [this.problem, this.output, this.files]) part.replaceChildren();
  }

  /** `stdin` is what the user typed. */
  showOutput(pieces: (TextPiece | { stream: 'stdin'; text: string })[]): void {
    const { output } = this;
    const isAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 8;
    output.append(...pieces.map(({ stream, text }) => element('span', { class: stream }, text)));
    if (isAtEnd) output.scrollTop = output.scrollHeight;
  }

  /** The first gap notice said that the end of the output would follow. Call this once it has. */
  endOutput(): void {
    this.output.querySelector('.gap')?.remove();
  }

  showEnd(end: RunEnd): void {
    this.endOutput();
    if (end.kind === 'failed') {
      this.showFailure(end.message);
      return;
    }
    const { outcome, seconds } = end;
    const code = exitCodeOf(outcome);
    this.showStatus(
      `${ENDINGS[outcome.kind] ?? 'Ended'} after ${seconds.toFixed(3)} s, with exit code ${code}`,
      code === 0 ? 'good' : 'bad',
    );
    this.problem.textContent = explain(outcome);
    this.files.append(...fileLinks([...end.files]));
  }

  showFailure(message: string): void {
    this.showStatus('Could not run', 'bad');
    this.problem.textContent = `omp-wasm: ${message}`;
  }

  showStatus(text: string, tone: Tone): void {
    // A screen reader would say the same text again.
    if (this.status.textContent !== text) this.status.textContent = text;
    this.status.className = tone;
  }
}

function explain(outcome: Outcome): string {
  if (outcome.kind === 'deadlock') return `omp-wasm: ${formatDeadlock(outcome.deadlock)}`;
  return outcome.kind === 'crash' ? `omp-wasm: ${formatCrash(outcome.crash)}` : '';
}

function fileLinks(written: [string, Uint8Array][]): (HTMLElement | string)[] {
  if (written.length === 0) return [];
  const links = written.slice(0, MAX_FILES_SHOWN).map(([name, bytes]) => {
    // With this type, opening the link never runs what the program wrote.
    const blob = new Blob([bytes as BlobPart], { type: 'application/octet-stream' });
    return element('a', { href: URL.createObjectURL(blob), download: name }, name);
  });
  const more = written.length - links.length;
  return ['Files written: ', ...links, more > 0 ? `and ${more} more` : ''];
}
