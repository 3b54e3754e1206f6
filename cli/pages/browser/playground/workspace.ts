/** The current program in the editor. The other parts of the page read and change it through this. */
import { MAX_BROWSER_THREADS } from '../../../../runtime-wasm/browser/protocol.js';
import type { SiteData, TextFile } from '../../playground/site-data.js';
import { joinWords } from '../../../support/command-words.js';
import { Editor } from './editor.js';
import type { Place } from './messages.js';
import { Notices } from './notices.js';
import { type Program, Programs } from './programs.js';
import { withFiles, type Work } from './work.js';

/** With fewer, a race or an uneven share is easy to miss. */
const LEAST_DEFAULT_THREADS = 4;

export class Workspace {
  readonly programs: Programs;
  readonly editor = new Editor((file) => this.setFiles(withFiles(this.work.files, [file])));
  readonly notices = new Notices(() => this.editor.focus());
  private readonly listeners: ((isOtherProgram: boolean) => void)[] = [];
  private shown: Program | undefined;

  constructor(readonly site: SiteData) {
    const threads = Math.max(navigator.hardwareConcurrency || 1, LEAST_DEFAULT_THREADS);
    const defaults = {
      threads: `${Math.min(threads, MAX_BROWSER_THREADS)}`,
      args: '',
      flags: joinWords(site.flags),
      environment: '',
      input: '',
    };
    this.programs = new Programs(site, defaults, {
      changed: () => this.refresh(),
      tell: (text) => this.notices.show({ text, topic: 'other tab' }),
    });
    this.refresh();
  }

  get work(): Work {
    return this.programs.current.work;
  }

  /** A sample has nothing to do with the site's lab. */
  get lab(): SiteData['lab'] {
    return this.programs.current.kind === 'sample' ? undefined : this.site.lab;
  }

  get provided(): TextFile[] {
    return this.lab?.provided ?? [];
  }

  /** As in `check`, the teacher's copy of a provided file is the one that counts. */
  get ownFiles(): TextFile[] {
    return this.work.files.filter(({ name }) => !this.isProvided(name));
  }

  get allFiles(): TextFile[] {
    return [...this.ownFiles, ...this.provided];
  }

  isProvided(name: string): boolean {
    return this.provided.some((file) => file.name === name);
  }

  /** The listener is called at once, and after each change. */
  watch(listener: (isOtherProgram: boolean) => void): void {
    this.listeners.push(listener);
    listener(true);
  }

  open(program: Program): void {
    this.notices.clear();
    this.programs.open(program);
  }

  setFiles(files: TextFile[]): void {
    this.programs.edit({ files });
  }

  showFile(name: string): void {
    this.editor.show(name);
    this.refresh();
  }

  reveal(place: Place): void {
    this.editor.goTo(place);
    this.refresh();
  }

  private refresh(): void {
    const isOtherProgram = this.shown !== this.programs.current;
    this.shown = this.programs.current;
    if (isOtherProgram) this.editor.clear();
    this.editor.setFiles(this.ownFiles, this.provided);
    for (const listener of this.listeners) listener(isOtherProgram);
  }
}
