/** The fields that say how the program is built and run. */
import type { Job } from '../../playground/jobs.js';
import type { LabOutline } from '../../playground/site-data.js';
import { element } from '../dom.js';
import { RunForm, VERBATIM } from '../run-form.js';
import { joinWords, wordsOf } from '../../../support/command-words.js';
import { SETTING_NAMES, type Settings } from './work.js';
import type { Workspace } from './workspace.js';

export class SettingsForm {
  readonly node: HTMLElement;
  private readonly form = new RunForm();
  private readonly flags = element('input', { ...VERBATIM, placeholder: 'such as -Wall' });
  private readonly inputPart: HTMLDetailsElement;

  constructor(private readonly workspace: Workspace) {
    const { threads, args, environment, input, labels } = this.form;
    const fields = { threads, args, flags: this.flags, environment, input };
    input.placeholder = 'Leave this empty to type the input while the program runs.';
    const [inputHint, moreHint] = [element('span'), element('span')];
    this.inputPart = element(
      'details',
      {},
      element('summary', {}, 'Input', inputHint),
      labels.input,
    );
    const more = element(
      'details',
      {},
      element('summary', {}, 'More settings', moreHint),
      element(
        'div',
        { class: 'pair' },
        element('label', {}, 'Compiler flags', this.flags),
        labels.environment,
      ),
    );
    const tests = this.testMenu(workspace.site.lab?.tests ?? []);
    this.node = element(
      'div',
      { class: 'settings' },
      element('div', { class: 'main-settings' }, labels.threads, labels.args, tests),
      element('div', { class: 'folded' }, this.inputPart, more),
    );
    for (const name of SETTING_NAMES)
      fields[name].oninput = () => this.change({ [name]: fields[name].value });
    workspace.watch(() => {
      const { settings } = workspace.work;
      for (const name of SETTING_NAMES)
        if (fields[name].value !== settings[name]) fields[name].value = settings[name];
      // A setting that is folded away must not act unseen.
      const hint = (text: string): string =>
        text.trim() && `: ${text.slice(0, 80).trim().replace(/\s+/g, ' ')}`;
      inputHint.textContent = hint(settings.input);
      moreHint.textContent = hint(`${settings.flags} ${settings.environment}`);
      tests.hidden = !workspace.lab?.tests.length;
    });
  }

  /** @throws an Error that says which field is wrong. */
  read(): Omit<Job, 'kind' | 'files'> {
    const flags = [
      ...(this.workspace.lab?.flags ?? []),
      ...wordsOf(this.flags.value, 'Compiler flags'),
    ];
    return { ...this.form.read(), flags };
  }

  private change(change: Partial<Settings>): void {
    this.workspace.programs.edit({ settings: { ...this.workspace.work.settings, ...change } });
  }

  /** Shows the test whose arguments and input the fields hold, if there is one. */
  private testMenu(tests: LabOutline['tests']): HTMLElement {
    const options = tests.map(({ name, input }) =>
      input === undefined
        ? element('option', { disabled: '' }, `${name} (its input is too large, or generated)`)
        : element('option', {}, name),
    );
    const menu = element(
      'select',
      { 'aria-label': "Use a test's arguments and input" },
      element('option', {}, 'Use a test…'),
      ...options,
    );
    const choices = tests.map(({ args, input }) => ({
      args: joinWords(args),
      input: input?.replace(/\r\n?/g, '\n'),
    }));
    let typed = { args: '', input: '' };
    menu.onchange = () => {
      const { args, input = '' } = choices[menu.selectedIndex - 1] ?? typed;
      this.change({ args, input });
      if (input) this.inputPart.open = true;
    };
    this.workspace.watch(() => {
      const { args, input } = this.workspace.work.settings;
      const isHeld = (choice?: (typeof choices)[number]): boolean =>
        choice?.args === args && choice.input === input;
      if (!isHeld(choices[menu.selectedIndex - 1]))
        menu.selectedIndex = choices.findIndex(isHeld) + 1;
      if (menu.selectedIndex === 0) typed = { args, input };
    });
    return menu;
  }
}
