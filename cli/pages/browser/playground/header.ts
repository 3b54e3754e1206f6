/** The top of the page: the menu of programs, and the buttons that act on a whole program. */
import { visible } from '../../markup/outcomes.js';
import { button, element, fill } from '../dom.js';
import { download } from './download.js';
import { showHelp } from './help.js';
import { openFiles } from './opening.js';
import { isEdited, type Program } from './programs.js';
import { share } from './share.js';
import { sameFiles } from './work.js';
import type { Workspace } from './workspace.js';

export function header(workspace: Workspace): HTMLElement {
  const { programs, notices, site } = workspace;
  const picker = element('input', { type: 'file', multiple: '', hidden: '' });
  picker.onchange = () => {
    void openFiles(workspace, [...(picker.files ?? [])]);
    // Otherwise the same file could not be picked again.
    picker.value = '';
  };
  const shareWork = (): void =>
    void share(workspace.work).catch((error: unknown) =>
      notices.show({ text: (error as Error).message, isProblem: true }),
    );
  const discard = button('', () => (programs.current.origin ? reset : remove)(workspace));
  workspace.watch(() => {
    const { origin } = programs.current;
    discard.textContent = origin ? 'Reset' : 'Remove';
    discard.title = origin
      ? 'Go back to the files that this program started with'
      : 'Remove this program from the menu';
    discard.ariaDisabled = `${!isEdited(programs.current)}`;
  });
  return element(
    'header',
    {},
    element('h1', {}, site.title),
    element('label', { for: 'program' }, 'Program'),
    programMenu(workspace),
    element('span', { class: 'spacer' }),
    element(
      'div',
      { class: 'buttons' },
      picker,
      button('Open…', () => picker.click(), { title: 'Open files or a zip from your computer' }),
      button('Download', () => download(workspace.ownFiles), {
        title: 'Save your files on your computer',
      }),
      button('Share', shareWork, { title: 'Make a link that holds this program' }),
      discard,
      button('Help', () => showHelp(site)),
    ),
  );
}

function programMenu(workspace: Workspace): HTMLElement {
  const { programs } = workspace;
  const menu = element('select', { id: 'program' });
  menu.onchange = () =>
    workspace.open(programs.all.find(({ id }) => id === menu.value) ?? programs.own);
  const labelOf = ({ kind, title, work, origin }: Program): string =>
    kind === 'sample' && !sameFiles(work.files, origin?.files ?? []) ? `${title} (edited)` : title;
  const group = (label: string, members: Program[]): HTMLElement | false =>
    members.length > 0 &&
    element(
      'optgroup',
      { label },
      ...members.map((each) => element('option', { value: each.id }, visible(labelOf(each)))),
    );
  let drawn = '';
  workspace.watch(() => {
    const { all } = programs;
    const listed = JSON.stringify(all.map((program) => [program.id, labelOf(program)]));
    if (listed !== drawn)
      fill(
        menu,
        group(
          'Yours',
          all.filter(({ kind }) => kind !== 'sample'),
        ),
        group(
          'Samples',
          all.filter(({ kind }) => kind === 'sample'),
        ),
      );
    drawn = listed;
    menu.value = programs.current.id;
  });
  return menu;
}

function reset(workspace: Workspace): void {
  const { programs, notices } = workspace;
  const { title, work, origin } = programs.current;
  if (!origin || !isEdited(programs.current)) return;
  const copy = programs.add(`${title}, before reset`, work);
  // In this order the copy can use the room that the reset frees.
  programs.edit(origin);
  programs.save(copy);
  const undo = (): void => {
    // What was typed since the reset must stay too.
    if (isEdited(programs.current)) workspace.open(copy);
    else {
      programs.edit(copy.work);
      programs.remove(copy);
    }
  };
  notices.show({
    text: `The program was reset. What you had is in the Program menu, as "${copy.title}".`,
    action: { label: 'Undo', run: undo },
  });
}

function remove(workspace: Workspace): void {
  const { programs, notices } = workspace;
  const { title, work } = programs.current;
  notices.clear();
  programs.remove(programs.current);
  const undo = (): void => {
    const program = programs.add(title, work);
    programs.save(program);
    workspace.open(program);
  };
  notices.show({
    text: `"${title}" was removed.`,
    topic: 'removed',
    action: { label: 'Undo', run: undo },
  });
}
