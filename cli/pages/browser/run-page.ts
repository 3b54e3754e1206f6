/** The page that `build --web` writes. */
import { element, pageData, show } from './dom.js';
import { ensureSharedMemory } from './isolation.js';
import { RunForm } from './run-form.js';
import { RunView } from './run-view.js';
import { loadModule, type Run, Runner } from './runner.js';

const fields = new RunForm();
const view = new RunView();
const runButton = element('button', { type: 'submit' }, 'Run');
const stopButton = element('button', { type: 'button' }, 'Stop');
let current: Run | undefined;

void ensureSharedMemory()
  .then(loadModule)
  .then((bytes) => new Runner(bytes))
  .then(showForm, (error: unknown) =>
    show(element('p', { id: 'problem', role: 'alert' }, (error as Error).message)),
  )
  .finally(() => document.getElementById('loading')?.remove());

function showForm(runner: Runner): void {
  const actions = element('div', { class: 'wide actions' }, runButton, stopButton, view.status);
  const form = element('form', {}, ...Object.values(fields.labels), actions);
  form.onsubmit = (event) => {
    event.preventDefault();
    if (!current) void run(runner);
  };
  stopButton.onclick = () => current?.stop();
  setCurrent(undefined);
  show(form, view.problem, element('h2', {}, 'Output'), view.output, view.files);
}

async function run(runner: Runner): Promise<void> {
  view.clear();
  view.showStatus('Running…', 'faint');
  try {
    const choices = fields.read();
    const started = runner.start(
      { ...choices, args: [pageData() as string, ...choices.args] },
      (pieces) => view.showOutput(pieces),
    );
    setCurrent(started);
    view.showEnd(await started.end);
  } catch (error) {
    view.showFailure((error as Error).message);
  }
  setCurrent(undefined);
}

/** Uses `aria-disabled`, because a button with `disabled` would lose the keyboard focus. */
function setCurrent(started: Run | undefined): void {
  current = started;
  runButton.setAttribute('aria-disabled', `${started !== undefined}`);
  stopButton.setAttribute('aria-disabled', `${started === undefined}`);
}
