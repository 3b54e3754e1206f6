/** The fields in which the user sets up a run. */
import { MAX_BROWSER_THREADS, type RunRequest } from '../../../runtime-wasm/browser/protocol.js';
import { element } from './dom.js';

export type RunChoices = Pick<RunRequest, 'args' | 'environment' | 'threads' | 'input'>;

const VERBATIM = { spellcheck: 'false', autocapitalize: 'off', autocorrect: 'off' };

const threads = element('input', {
  type: 'number',
  required: '',
  min: '1',
  max: `${MAX_BROWSER_THREADS}`,
  value: `${Math.min(navigator.hardwareConcurrency || 1, MAX_BROWSER_THREADS)}`,
});
const args = element('input', VERBATIM);
const environment = element('input', { ...VERBATIM, placeholder: 'NAME=value' });
const input = element('textarea', { ...VERBATIM, rows: '3' });

export const FIELDS = [
  element('label', {}, 'Threads', threads),
  element('label', {}, 'Arguments', args),
  element('label', { class: 'environment' }, 'Environment', environment),
  element('label', { class: 'wide' }, 'Standard input', input),
];

/** @throws an Error that says which field is wrong. */
export function readChoices(name: string): RunChoices {
  const variables = wordsOf(environment.value, 'Environment').map((word): [string, string] => {
    const [, key, value = ''] = /^([^=]+)=(.*)$/.exec(word) ?? [];
    if (!key) throw new Error(`Environment needs NAME=value, not ${JSON.stringify(word)}`);
    if (key === 'OMP_NUM_THREADS') throw new Error(`${key} is set by the field Threads`);
    return [key, value];
  });
  return {
    threads: threads.valueAsNumber,
    args: [name, ...wordsOf(args.value, 'Arguments')],
    environment: Object.fromEntries(variables),
    // A terminal would have ended the last line.
    input: input.value.replace(/[^\n]$/, '$&\n'),
  };
}

/** Splits at spaces, except inside quotes. */
function wordsOf(text: string, field: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, ''))) throw new Error(`a quote in ${field} is not closed`);
  const words = text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(quoted, '$1$2'));
}
