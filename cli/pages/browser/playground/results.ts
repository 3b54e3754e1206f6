/** Shows one job at a time: its progress, its output, and its result, here and on the editor's lines. */
import type { Finding } from '../../../analysis/diagnose/report.js';
import type { Outcome } from '../../../../runtime-wasm/run.js';
import { distinctBy } from '../../../support/group-by.js';
import { messageBlock } from '../../markup/outcomes.js';
import type { JobEnd, JobEvent, JobKind, Reports } from '../../playground/jobs.js';
import { button, element, fill } from '../dom.js';
import { RunView } from '../run-view.js';
import { actionList, ACTIONS, MODIFIER } from './actions.js';
import { Activity } from './activity.js';
import { applyChanges, changesOf } from './fixes.js';
import { InputBox } from './input-box.js';
import { compilerNotes, type LineNote } from './messages.js';
import { linkPlaces } from './place-links.js';
import { type Analysis, present } from './presentation.js';
import { sameFiles, sameWork, type Work } from './work.js';
import type { Workspace } from './workspace.js';

/** One mistake in a template can give megabytes, and the first messages are the ones to read. */
const MAX_MESSAGE_CHARACTERS = 30_000;
const READS_INPUT = /\b(scanf|scanf_s|getchar|gets)\s*\(|\b(cin|stdin)\b/;

export class Results {
  readonly node: HTMLElement;
  private readonly view = new RunView();
  private readonly input = new InputBox((text) =>
    this.view.showOutput([{ stream: 'stdin', text }]),
  );
  private readonly activity = new Activity();
  private readonly outOfDate = element('p', { id: 'out-of-date', class: 'notice', hidden: '' });
  private readonly messages = element('div', { id: 'messages' });
  private readonly report = element('div', { id: 'report' });
  private readonly console = element(
    'div',
    { class: 'console' },
    this.view.output,
    this.input.node,
  );
  private readonly body: HTMLElement;
  /** The job that is shown, and the work as it was when that began. */
  private job: { kind: JobKind; work: Work } | undefined;
  private diagnostics = '';
  private notes: LineNote[] = [];
  /** Whether the editor's text was the job's, before the latest change. */
  private wasSame = false;
  private readonly applyButton = element('button', { class: 'primary', hidden: '' }, 'Apply fix');

  constructor(private readonly workspace: Workspace) {
    const { status, problem, files } = this.view;
    this.body = element(
      'div',
      {
        id: 'results',
        tabindex: '0',
        role: 'region',
        'aria-label': 'Results',
        'aria-busy': 'false',
      },
      problem,
      this.messages,
      this.report,
      this.console,
      files,
    );
    // The status is outside the busy part, since a screen reader keeps silent about that.
    this.node = element(
      'div',
      { class: 'result-pane' },
      element('div', { class: 'status-bar' }, status, ...this.activity.nodes, this.applyButton),
      this.outOfDate,
      this.body,
    );
    workspace.watch((isOtherProgram) => (isOtherProgram ? this.welcome() : this.markAge()));
  }

  begin(kind: JobKind): void {
    this.clear();
    this.job = { kind, work: this.workspace.work };
    this.console.hidden = kind !== 'run';
    this.view.showStatus(`${ACTIONS[kind].doing}…`, 'faint');
    this.setBusy(true);
  }

  showEvent(event: JobEvent, sendInput: (text: string) => void): void {
    if (!this.job) return;
    if (event.kind === 'progress') {
      this.view.showStatus(event.text.replace(/…?$/, '…'), 'faint');
      this.activity.showFraction(event.fraction);
    } else if (event.kind === 'diagnostics') this.showDiagnostics(event.text);
    else {
      this.console.hidden = false;
      if (event.kind === 'output') this.view.showOutput(event.pieces);
      else {
        this.view.showStatus('Waiting for input', 'warn');
        // The focus stays with a user who went on editing.
        this.input.ask((text) => {
          this.view.showStatus('Running…', 'faint');
          sendInput(text);
        }, this.isCurrent());
      }
    }
  }

  showEnd(end: JobEnd): void {
    this.setBusy(false);
    this.input.close();
    if (!this.job) return;
    const { kind } = this.job;
    if (end.kind === 'done') this.showReport(kind, end.report);
    else {
      this.console.hidden = !this.view.output.hasChildNodes();
      if (end.kind === 'stopped') this.view.showStatus('Stopped', 'warn');
      else if (end.kind === 'failed') this.view.showFailure(end.message);
      else {
        this.diagnostics = '';
        this.showDiagnostics(end.diagnostics, true);
        this.view.showStatus('Could not build', 'bad');
      }
    }
    this.link(this.view.problem);
    this.markAge();
  }

  /** For a problem that is the page's or the settings', not the program's. */
  showProblem(status: string, message: string): void {
    this.clear();
    this.view.showStatus(status, 'bad');
    this.view.problem.textContent = message;
  }

  private showReport(kind: JobKind, report: Reports[JobKind]): void {
    if (kind === 'run') {
      const end = report as Reports['run'];
      this.view.showEnd({ ...end, kind: 'ended' });
      this.annotate(
        outcomeNotes(end.outcome, (name) =>
          this.workspace.allFiles.some((file) => file.name === name),
        ),
      );
      return;
    }
    this.view.endOutput();
    const {
      status,
      content,
      notes = [],
      findings = [],
    } = present(kind, report as Reports[Analysis], {
      files: this.workspace.allFiles,
      leftOut: this.workspace.lab?.leftOut ?? [],
      reveal: (place) => {
        if (this.hasSameFiles()) this.workspace.reveal(place);
      },
    });
    fill(this.report, this.inputHint(kind), ...content);
    this.link(this.report);
    this.view.showStatus(...status);
    this.annotate(notes);
    this.offerFix(findings);
  }

  /** A result for a program that got no input says little, and looks like any other. */
  private inputHint(kind: Analysis): HTMLElement | false {
    const { allFiles, lab } = this.workspace;
    if (kind === 'check' || kind === 'trace' || this.job?.work.settings.input) return false;
    const where = lab?.tests.length
      ? 'Choose a test above, or fill in Input'
      : 'Fill in Input above';
    return (
      allFiles.some(({ text }) => READS_INPUT.test(text)) &&
      element(
        'p',
        { class: 'warn' },
        `This program seems to read input, and it got none. ${where}, and press ${ACTIONS[kind].label} again.`,
      )
    );
  }

  private showDiagnostics(text: string, isFailure = false): void {
    // An analysis builds several times, and each build may give the same warnings.
    if (this.diagnostics.includes(text.trim())) return;
    this.diagnostics += text.replace(/\n?$/, '\n');
    const isCut = this.diagnostics.length > MAX_MESSAGE_CHARACTERS;
    this.diagnostics = this.diagnostics.slice(0, MAX_MESSAGE_CHARACTERS);
    const block = messageBlock(this.diagnostics + (isCut ? '\n… The rest is left out.' : ''));
    const summary = element('summary', {}, 'The compiler has warnings');
    fill(
      this.messages,
      isFailure
        ? block
        : element('details', this.job?.kind === 'run' ? { open: '' } : {}, summary, block),
    );
    this.link(this.messages);
    this.annotate([]);
  }

  /** Shows the notes with the compiler's, and goes to the first error. */
  private annotate(added: LineNote[]): void {
    const all = [...compilerNotes(this.diagnostics, this.workspace.allFiles), ...added];
    this.notes = distinctBy(all, ({ file, line, text }) => `${line} ${file} ${text}`);
    if (!this.hasSameFiles()) return;
    this.workspace.editor.setNotes(this.notes);
    const first = this.notes.find(({ kind }) => kind === 'error');
    if (first) this.workspace.reveal(first);
  }

  private link(part: HTMLElement): void {
    linkPlaces(part, this.workspace.allFiles, (place) => {
      this.workspace.reveal(place);
      this.workspace.editor.focus();
    });
  }

  private offerFix(findings: Finding[]): void {
    const { workspace, job } = this;
    const changes = changesOf(findings);
    if (!job || changes.length === 0) return;
    const fixed = applyChanges(job.work.files, changes);
    if (!fixed || changes.some(({ file }) => workspace.isProvided(file))) {
      this.report.append(
        element('p', {}, 'This page cannot apply the fix, as it changes text that is not yours.'),
      );
      return;
    }
    this.applyButton.hidden = false;
    this.applyButton.onclick = () => {
      if (!this.hasSameFiles()) return;
      workspace.editor.setNotes([]);
      workspace.setFiles(fixed);
      if (changes[0]) workspace.reveal(changes[0]);
      workspace.editor.focus();
      this.outOfDate.textContent = `The fix is applied. Press ${ACTIONS[job.kind].label} to test it.`;
      // The editor's own undo takes back only the file that is shown.
      const undo = button('Undo the fix', () => {
        workspace.setFiles(job.work.files);
        workspace.editor.focus();
      });
      this.outOfDate.append(undo);
    };
  }

  private hasSameFiles(): boolean {
    return this.job !== undefined && sameFiles(this.job.work.files, this.workspace.work.files);
  }

  private isCurrent(): boolean {
    if (!this.job) return true;
    return this.job.kind === 'check'
      ? this.hasSameFiles()
      : sameWork(this.job.work, this.workspace.work);
  }

  private markAge(): void {
    const isOld = !this.isCurrent();
    this.outOfDate.hidden = !isOld;
    this.node.classList.toggle('old', isOld);
    // This also removes the button that undoes a fix, which must not undo a later edit.
    if (this.job && isOld)
      this.outOfDate.textContent = `Out of date: you have changed the ${this.hasSameFiles() ? 'settings' : 'code'} since you pressed ${ACTIONS[this.job.kind].label}.`;
    const isSame = this.hasSameFiles();
    this.applyButton.ariaDisabled = `${!isSame}`;
    // An edit removes the notes of its lines, and undoing it brings them back.
    if (isSame && !this.wasSame) this.workspace.editor.setNotes(this.notes);
    this.wasSame = isSame;
  }

  private setBusy(isBusy: boolean): void {
    this.body.setAttribute('aria-busy', `${isBusy}`);
    if (isBusy) this.activity.start();
    else this.activity.stop();
  }

  private welcome(): void {
    this.clear();
    this.view.showStatus(`Press Run, or ${MODIFIER}+Enter`, 'faint');
    fill(
      this.report,
      actionList(this.workspace.lab),
      this.workspace.programs.all.some(({ kind }) => kind === 'sample') &&
        element(
          'p',
          {},
          'The Program menu has samples to try. Opening one leaves your own work as it is.',
        ),
      element(
        'p',
        { class: 'faint' },
        'Everything happens on your own computer. On your first visit the compiler has to be downloaded, so the first run takes longer.',
      ),
    );
  }

  private clear(): void {
    this.job = undefined;
    this.notes = [];
    this.applyButton.hidden = true;
    this.diagnostics = '';
    this.view.clear();
    this.input.close();
    for (const part of [this.messages, this.report]) part.replaceChildren();
    this.console.hidden = true;
    this.workspace.editor.setNotes([]);
    this.markAge();
  }
}

/** The innermost line of the user's in a crash, and each line at which a deadlock waits. */
function outcomeNotes(outcome: Outcome, isOwn: (file: string) => boolean): LineNote[] {
  const noteAt = (
    text: string,
    { file, line }: { file?: string; line?: number } = {},
  ): LineNote[] => (file && line && isOwn(file) ? [{ file, line, kind: 'error', text }] : []);
  if (outcome.kind === 'deadlock')
    return outcome.deadlock.waits.flatMap(({ description, place }) =>
      noteAt(`Deadlock: ${description}`, place),
    );
  if (outcome.kind !== 'crash') return [];
  const { cause, frames } = outcome.crash;
  return frames.flatMap((frame) => noteAt(`Crashed: ${cause}`, frame)).slice(0, 1);
}
