/** The page's modal dialogs. The browser keeps the focus inside one, and closes it on Escape. */
import { button, type Child, element } from '../dom.js';
import { VERBATIM } from '../run-form.js';

export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const dialog = element(
    'dialog',
    { 'aria-labelledby': 'dialog-title' },
    element('h2', { id: 'dialog-title' }, title),
    ...content,
  );
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** The last row of a dialog. */
export function dialogButtons(closeLabel: string, ...others: HTMLElement[]): HTMLElement {
  const close = button(closeLabel, () => close.closest('dialog')?.close());
  return element('div', { class: 'dialog-buttons' }, ...others, close);
}

export interface NameQuestion {
  title: string;
  verb: string;
  name: string;
  problemOf: (name: string) => string | undefined;
  accept: (name: string) => void;
}

export function askFileName({ title, verb, name, problemOf, accept }: NameQuestion): void {
  const field = element('input', {
    ...VERBATIM,
    value: name,
    autocomplete: 'off',
    'aria-describedby': 'name-hint',
  });
  const problem = element('p', { class: 'bad', role: 'alert' });
  const form = element(
    'form',
    {},
    element('label', {}, 'File name', field),
    element(
      'p',
      { id: 'name-hint', class: 'faint' },
      'Every .c and .cpp file is compiled. The program can include or read the others.',
    ),
    problem,
    dialogButtons('Cancel', element('button', { class: 'primary' }, verb)),
  );
  const dialog = openDialog(title, form);
  field.setSelectionRange(0, name.search(/\.[^.]*$|$/));
  form.onsubmit = (event) => {
    event.preventDefault();
    const chosen = field.value.trim();
    const wrong = problemOf(chosen);
    field.ariaInvalid = `${wrong !== undefined}`;
    if (wrong) problem.textContent = `The name ${wrong}.`;
    else {
      dialog.close();
      accept(chosen);
    }
  };
}
