/** The fields in which the user sets up a run. */
import { MAX_BROWSER_THREADS, type RunRequest } from '../../../runtime-wasm/browser/protocol.js';
import { element } from './dom.js';
import { wordsOf } from '../../support/command-words.js';

export type RunChoices = Pick<RunRequest, 'args' | 'environment' | 'threads' | 'input'>;

export const VERBATIM = { spellcheck: 'false', autocapitalize: 'off', autocorrect: 'off' };

export class RunForm {
  readonly threads = element('input', {
    type: 'number',
    required: '',
    min: '1',
    max: `${MAX_BROWSER_THREADS}`,
    value: `${Math.min(navigator.hardwareConcurrency || 1, MAX_BROWSER_THREADS)}`,
  });
  readonly args = element('input', VERBATIM);
  readonly environment = element('input', { ...VERBATIM, placeholder: 'NAME=value' });
  readonly input = element('textarea', { ...VERBATIM, rows: '3' });
  readonly labels = {
    threads: element('label', {}, 'Threads', this.threads),
    args: element('label', {}, 'Arguments', this.args),
    environment: element('label', { class: 'environment' }, 'Environment', this.environment),
    input: element('label', { class: 'wide' }, 'Standard input', this.input),
  };

  /**
   * The arguments come without the program's name.
   * @throws an Error that says which field is wrong.
   */
  read(): Omit<RunChoices, 'args'> & { args: string[] } {
    if (!this.threads.validity.valid)
      throw new Error(`Threads needs a whole number from 1 to ${MAX_BROWSER_THREADS}`);
    const variables = wordsOf(this.environment.value, 'Environment').map(
      (word): [string, string] => {
        const [, key, value = ''] = /^([^=]+)=(.*)$/.exec(word) ?? [];
        if (!key) throw new Error(`Environment needs NAME=value, not ${JSON.stringify(word)}`);
        if (key === 'OMP_NUM_THREADS') throw new Error(`${key} is set by the field Threads`);
        return [key, value];
      },
    );
    return {
      threads: this.threads.valueAsNumber,
      args: wordsOf(this.args.value, 'Arguments'),
      environment: Object.fromEntries(variables),
      // A terminal would have ended the last line.
      input: this.input.value.replace(/[^\n]$/, '$&\n'),
    };
  }
}
