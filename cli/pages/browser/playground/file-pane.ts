/** The left of the page: a tab for each file, the buttons that act on files, and the editor. */
import { button, element, fill } from '../dom.js';
import { askFileName } from './dialogs.js';
import { download } from './download.js';
import { nameProblem } from './file-names.js';
import { isBlocked } from './storage.js';
import { LIMITS } from './work.js';
import type { Workspace } from './workspace.js';

const NOT_SAVED = {
  full: "Not saved: this browser's storage is full. Download your work, or remove a program that you no longer need.",
  blocked:
    'Not saved: this browser blocks storage for this page. Download your work before you leave.',
};

export function filePane(workspace: Workspace): HTMLElement {
  const { editor, notices } = workspace;
  const tabs = element('div', { class: 'tabs', role: 'group', 'aria-label': 'Files' });
  const add = button('+ New', () => addFile(workspace), {
    class: 'quiet',
    'aria-label': 'New file',
  });
  const rename = button('Rename', () => renameFile(workspace), {
    class: 'quiet',
    'aria-label': 'Rename file',
  });
  const remove = button('Delete', () => deleteFile(workspace), {
    class: 'quiet',
    'aria-label': 'Delete file',
  });
  const readOnly = element(
    'p',
    { class: 'notice' },
    'This file comes with the lab. It is built with your files, and you cannot change it.',
  );
  let drawn = '';
  workspace.watch(() => {
    const names = workspace.allFiles.map(({ name }) => name);
    const isProvided = workspace.isProvided(editor.shown);
    readOnly.hidden = !isProvided;
    rename.hidden = isProvided;
    remove.hidden = isProvided || workspace.ownFiles.length === 1;
    add.hidden = workspace.work.files.length >= LIMITS.files;
    const listed = JSON.stringify([names, workspace.provided.length]);
    if (drawn !== listed) fill(tabs, ...names.map((name) => tab(workspace, name)));
    drawn = listed;
    names.forEach((name, index) =>
      tabs.children[index]?.setAttribute('aria-current', `${name === editor.shown}`),
    );
  });
  const saving = savingState(workspace);
  return element(
    'section',
    { class: 'file-pane', 'aria-label': 'Editor' },
    element(
      'div',
      { class: 'file-bar' },
      tabs,
      add,
      element('span', { class: 'spacer' }),
      rename,
      remove,
    ),
    saving.warning,
    notices.node,
    readOnly,
    editor.node,
    element(
      'div',
      { class: 'editor-foot' },
      element('span', { id: 'editor-hint' }, 'Tab indents. Esc, then Tab, leaves the editor.'),
      saving.label,
    ),
  );
}

function tab(workspace: Workspace, name: string): HTMLElement {
  const made = button(name, () => workspace.showFile(name));
  if (workspace.isProvided(name)) made.append(element('small', {}, ' read-only'));
  return made;
}

function savingState(workspace: Workspace): { label: HTMLElement; warning: HTMLElement } {
  const { programs } = workspace;
  const label = element('span', { id: 'saved' });
  const text = element('p', { role: 'alert' });
  const save = button('Download', () => download(workspace.ownFiles), {
    'aria-label': 'Download my work',
  });
  const warning = element('div', { class: 'notice problem' }, text, save);
  workspace.watch(() => {
    const { unsaved = isBlocked() ? 'blocked' : undefined, record } = programs.current;
    const message = unsaved ? NOT_SAVED[unsaved] : '';
    warning.hidden = !unsaved;
    if (text.textContent !== message) text.textContent = message;
    label.textContent = unsaved
      ? 'Not saved'
      : record
        ? 'Saved in this browser'
        : 'Edits are saved as you type';
  });
  addEventListener('beforeunload', (event) => {
    if (programs.all.some(({ unsaved }) => unsaved)) event.preventDefault();
  });
  return { label, warning };
}

function addFile(workspace: Workspace): void {
  askFileName({
    title: 'New file',
    verb: 'Create',
    name: '',
    problemOf: (name) => nameProblem(name, workspace.allFiles),
    accept(name) {
      workspace.setFiles([...workspace.work.files, { name, text: '' }]);
      workspace.showFile(name);
      workspace.editor.focus();
    },
  });
}

function renameFile(workspace: Workspace): void {
  const old = workspace.editor.shown;
  askFileName({
    title: `Rename ${old}`,
    verb: 'Rename',
    name: old,
    problemOf: (name) =>
      nameProblem(
        name,
        workspace.allFiles.filter((file) => file.name !== old),
      ),
    accept(name) {
      workspace.editor.rename(old, name);
      workspace.setFiles(
        workspace.work.files.map((file) => (file.name === old ? { ...file, name } : file)),
      );
    },
  });
}

function deleteFile(workspace: Workspace): void {
  const file = workspace.work.files.find(({ name }) => name === workspace.editor.shown);
  if (!file) return;
  workspace.setFiles(workspace.work.files.filter((other) => other !== file));
  const restore = (): void => {
    // A new file may have taken the name since.
    let { name } = file;
    for (let number = 1; nameProblem(name, workspace.allFiles); number++)
      name = `restored-${number}${/\.\w{1,9}$/.exec(file.name)?.[0] ?? ''}`;
    workspace.setFiles([...workspace.work.files, { ...file, name }]);
    workspace.showFile(name);
  };
  workspace.notices.show({
    text: `${file.name} was deleted.`,
    topic: `deleted ${file.name}`,
    action: { label: 'Undo', run: restore },
  });
  workspace.editor.focus();
}
