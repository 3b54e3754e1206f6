/** The page that `build --web` writes. */
import { element, pageData, show } from './dom.js';
import { ensureSharedMemory } from './isolation.js';
import { FIELDS, readChoices } from './run-form.js';
import { RESULTS, showEnd, showFailure, showOutput, showStart, status } from './run-view.js';
import { type Loaded, loadModule, type Run, startRun } from './runner.js';

const runButton = element('button', { type: 'submit' }, 'Run');
const stopButton = element('button', { type: 'button' }, 'Stop');
let current: Run | undefined;

void ensureSharedMemory()
  .then(loadModule)
  .then(showForm, (error: unknown) =>
    show(element('p', { id: 'problem', role: 'alert' }, (error as Error).message)),
  )
  .finally(() => document.getElementById('loading')?.remove());

function showForm(loaded: Loaded): void {
  const actions = element('div', { class: 'wide actions' }, runButton, stopButton, status);
  const form = element('form', {}, ...FIELDS, actions);
  form.onsubmit = (event) => {
    event.preventDefault();
    if (!current) void run(loaded);
  };
  stopButton.onclick = () => current?.stop();
  setCurrent(undefined);
  show(form, ...RESULTS);
}

async function run(loaded: Loaded): Promise<void> {
  showStart();
  try {
    const started = startRun(loaded, readChoices(pageData() as string), showOutput);
    setCurrent(started);
    showEnd(await started.end);
  } catch (error) {
    showFailure((error as Error).message);
  }
  setCurrent(undefined);
}

/** Uses `aria-disabled`, because a button with `disabled` would lose the keyboard focus. */
function setCurrent(started: Run | undefined): void {
  current = started;
  runButton.setAttribute('aria-disabled', `${started !== undefined}`);
  stopButton.setAttribute('aria-disabled', `${started === undefined}`);
}
