/** Brings files and links into the workspace. Neither runs anything, or loses any of the user's work. */
import { isCode } from '../../../toolchain/source/file-kinds.js';
import type { TextFile } from '../../playground/site-data.js';
import { holdsWork, readFragment } from './link.js';
import type { Notice } from './notices.js';
import { isZip, readOpened } from './opened-files.js';
import type { Program } from './programs.js';
import { requireUsable, sameWork, withFiles } from './work.js';
import type { Workspace } from './workspace.js';

const hasMain = ({ name, text }: TextFile): boolean => isCode(name) && /\bmain\s*\(/.test(text);

/** A zip, or a second `main`, is another program. Any other file joins the current one. */
export async function openFiles(workspace: Workspace, picked: File[]): Promise<void> {
  const { programs, notices, site } = workspace;
  const [first] = picked;
  if (!first) return;
  const subject = picked.length === 1 ? first.name : 'These files';
  try {
    const opened = await readOpened(picked);
    const kept = workspace.ownFiles.filter(
      ({ name }) => !opened.files.some((file) => file.name === name),
    );
    const isOther = picked.some(isZip) || (opened.files.some(hasMain) && kept.some(hasMain));
    const provided = (isOther ? site.lab?.provided : workspace.provided) ?? [];
    const files = opened.files.filter(({ name }) => !provided.some((file) => file.name === name));
    const remarks = [...opened.remarks];
    if (files.length < opened.files.length)
      remarks.push('The files that come with the lab stay as they are.');
    if (!files[0]) {
      notices.show({ text: ['Nothing was opened.', ...remarks].join(' '), isProblem: true });
      return;
    }
    const all = isOther ? files : withFiles(workspace.work.files, files);
    requireUsable(all);
    const work = { files, settings: programs.defaults };
    const notice = isOther
      ? openAsProgram(workspace, programs.add(first.name, work))
      : addFiles(workspace, files);
    workspace.showFile((files.find(hasMain) ?? files[0]).name);
    notices.show({ ...notice, text: [notice.text, ...remarks].join(' ') });
  } catch (error) {
    notices.show({
      text: `${subject} cannot be opened: ${(error as Error).message}.`,
      isProblem: true,
    });
  }
}

function openAsProgram(workspace: Workspace, program: Program): Notice {
  const before = workspace.programs.current;
  workspace.programs.save(program);
  workspace.open(program);
  return {
    text: `${program.title} is open as a separate program.`,
    action: { label: `Back to "${before.title}"`, run: () => workspace.open(before) },
  };
}

function addFiles(workspace: Workspace, files: TextFile[]): Notice {
  const namesOf = (some: TextFile[]): string => some.map(({ name }) => name).join(', ');
  const replaced = workspace.work.files.filter(({ name, text }) =>
    files.some((file) => file.name === name && file.text !== text),
  );
  workspace.setFiles(withFiles(workspace.work.files, files));
  if (replaced.length === 0) return { text: `Opened ${namesOf(files)}.` };
  return {
    text: `Opened ${namesOf(files)}, in place of your ${namesOf(replaced)}.`,
    topic: `replaced ${namesOf(replaced)}`,
    action: {
      label: 'Undo',
      run: () => workspace.setFiles(withFiles(workspace.work.files, replaced)),
    },
  };
}

export function acceptDroppedFiles(workspace: Workspace): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes('Files') ?? false;
  const mark = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
  addEventListener('dragover', (event) => {
    if (mark(hasFiles(event))) event.preventDefault();
  });
  addEventListener('dragleave', () => mark(false));
  addEventListener('drop', (event) => {
    mark(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    void openFiles(workspace, [...(event.dataTransfer?.files ?? [])]);
  });
}

/**
 * Opens the link that the page came with, and any that is pasted into its address later. A link's
 * program is stored only once it is edited. Until then the address holds it, so a reload keeps it.
 */
export async function followLinks(workspace: Workspace): Promise<void> {
  const { programs, notices } = workspace;
  let linked: Program | undefined;
  workspace.watch(() => {
    if (!linked || (linked === programs.current && linked.record === undefined)) return;
    linked = undefined;
    history.replaceState(null, '', location.pathname + location.search);
  });
  const follow = async (): Promise<void> => {
    if (!holdsWork(location.hash)) return;
    try {
      const work = await readFragment(location.hash, programs.defaults);
      linked = undefined;
      const known = programs.all.find((each) => each.kind === 'added' && sameWork(each.work, work));
      const program = known ?? programs.add(`From a link: ${work.files[0]?.name ?? ''}`, work);
      workspace.open(program);
      linked = program;
      notices.show({
        text: 'This program came from a link, and has not been run. Your own work is unchanged.',
        action: { label: 'Back to my work', run: () => workspace.open(programs.own) },
      });
    } catch (error) {
      notices.show({
        text: `This link cannot be opened: ${(error as Error).message}.`,
        isProblem: true,
      });
    }
  };
  addEventListener('hashchange', () => void follow());
  await follow();
}
