/** The right of the page: the buttons that start and stop jobs, the settings, and the results. */
import type { Job, JobKind } from '../../playground/jobs.js';
import { button, element } from '../dom.js';
import { ACTIONS, kindsOf, MODIFIER } from './actions.js';
import { JobRunner, type RunningJob } from './job-runner.js';
import { Results } from './results.js';
import { SettingsForm } from './settings-form.js';
import type { Workspace } from './workspace.js';

export class JobPane {
  readonly node: HTMLElement;
  private readonly runner: JobRunner;
  private readonly settings: SettingsForm;
  private readonly results: Results;
  private readonly buttons = new Map<JobKind, HTMLElement>();
  private readonly stopButton = button('Stop', () => this.running?.stop());
  private running: RunningJob<JobKind> | undefined;
  private isReady = false;
  /** Why this browser can run nothing. */
  private obstacle: string | undefined;

  constructor(private readonly workspace: Workspace) {
    this.runner = new JobRunner(workspace.site);
    this.settings = new SettingsForm(workspace);
    this.results = new Results(workspace);
    for (const kind of kindsOf(workspace.site.lab)) {
      const { label, purpose } = ACTIONS[kind];
      const title = kind === 'run' ? `${purpose} (${MODIFIER}+Enter)` : purpose;
      this.buttons.set(
        kind,
        button(label, () => void this.start(kind), { title, id: kind }),
      );
    }
    const [run, ...others] = this.buttons.values();
    run?.classList.add('primary');
    this.node = element(
      'section',
      { class: 'job-pane', 'aria-label': 'Running and results' },
      element(
        'div',
        { class: 'actions' },
        element('div', { class: 'buttons' }, run, this.stopButton),
        element('div', { class: 'buttons' }, ...others),
      ),
      this.settings.node,
      this.results.node,
    );
    workspace.watch((isOtherProgram) => {
      if (!isOtherProgram) return;
      this.running?.stop();
      this.buttons.get('check')?.toggleAttribute('hidden', !workspace.lab);
      this.showState();
    });
  }

  /** No job starts before the preparation has ended, as that may reload the page. */
  async enableAfter(preparation: Promise<void>): Promise<void> {
    try {
      await preparation;
      this.isReady = true;
    } catch (error) {
      this.obstacle = (error as Error).message;
    }
    this.showState();
  }

  async start(kind: JobKind): Promise<void> {
    if (!this.isReady || this.running) return;
    const job = this.jobOf(kind);
    if (!job) return;
    this.results.begin(kind);
    const running = this.runner.start(job, (event) =>
      this.results.showEvent(event, (text) => running.sendInput(text)),
    );
    this.running = running;
    this.showState();
    const end = await running.end;
    this.running = undefined;
    this.showState();
    this.results.showEnd(end);
  }

  private jobOf(kind: JobKind): Job | undefined {
    const files = this.workspace.ownFiles;
    // A lab's spec says how its tests are run, so a mistake in the settings must not stop a check.
    if (kind === 'check')
      return { kind, files, flags: [], threads: 1, args: [], environment: {}, input: '' };
    try {
      return { kind, files, isForLab: this.workspace.lab !== undefined, ...this.settings.read() };
    } catch (error) {
      this.results.showProblem('A setting is wrong', (error as Error).message);
      return undefined;
    }
  }

  /** Uses `aria-disabled`, because a button with `disabled` would lose the keyboard focus. */
  private showState(): void {
    for (const each of this.buttons.values())
      each.ariaDisabled = `${!this.isReady || this.running !== undefined}`;
    this.stopButton.ariaDisabled = `${!this.running}`;
    if (this.obstacle) this.results.showProblem('You can edit here, but not run', this.obstacle);
  }
}
