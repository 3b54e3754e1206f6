/**
 * The programs that the page can show, and the one that it does. Each is stored apart from the
 * others, so that opening a sample, a link or a file overwrites nothing.
 */
import type { SiteData, TextFile } from '../../playground/site-data.js';
import * as storage from './storage.js';
import { sameWork, type Settings, type Work } from './work.js';

export interface Program extends storage.StoredProgram {
  readonly id: string;
  /** `added` is from a link or from files, or is a copy. */
  readonly kind: 'own' | 'sample' | 'added';
  /** What Reset goes back to. An added program has none. */
  readonly origin?: Work;
  /** What storage held for it when this tab last read or wrote it. */
  record?: string;
  /** Why the latest work is not in storage. */
  unsaved?: 'full' | 'blocked';
}

export interface ProgramEvents {
  /** The current program, its work or the list has changed. */
  changed(): void;
  tell(text: string): void;
}

export class Programs {
  readonly own: Program;
  readonly defaults: Settings;
  current: Program;
  private readonly byId = new Map<string, Program>();

  constructor(
    site: SiteData,
    defaults: Settings,
    private readonly events: ProgramEvents,
  ) {
    this.defaults = defaults;
    const builtIn = (
      id: string,
      kind: Program['kind'],
      title: string,
      files: TextFile[],
    ): Program => {
      const origin = { files, settings: defaults };
      const program = { id, kind, title, origin, work: origin };
      this.byId.set(id, program);
      return program;
    };
    const starter = site.starter.length > 0 ? site.starter : [{ name: 'program.c', text: '' }];
    this.own = builtIn('own', 'own', 'My work', starter);
    for (const { name, files } of site.samples) builtIn(`sample ${name}`, 'sample', name, files);
    for (const id of storage.storedIds()) this.load(id);
    this.current = this.byId.get(storage.currentId() ?? '') ?? this.own;
    storage.onOtherTabWrite((id) => this.follow(id));
  }

  get all(): Program[] {
    return [...this.byId.values()];
  }

  open(program: Program): void {
    this.current = program;
    storage.setCurrentId(program.id);
    this.events.changed();
  }

  /** The program is not stored until it is edited or given to `save`. */
  add(title: string, work: Work): Program {
    const titles = new Set(this.all.map((program) => program.title));
    let free = title;
    for (let number = 2; titles.has(free); number++) free = `${title} (${number})`;
    // The time puts the list in order, and the rest keeps two tabs apart.
    const id = `added ${Date.now()} ${Math.random().toString(36).slice(2)}`;
    const program: Program = { id, kind: 'added', title: free, work };
    this.byId.set(id, program);
    return program;
  }

  edit(change: Partial<Work>): void {
    const program = this.current;
    const work = { ...program.work, ...change };
    const record = storage.readRecord(program.id);
    if (record === undefined || record === program.record) program.work = work;
    else {
      // Another tab wrote it, and this tab has not followed. Both versions are kept.
      this.load(program.id);
      this.current = this.add(`${program.title}, from this tab`, work);
      this.events.tell(
        `Another tab changed "${program.title}" too. Your version is now "${this.current.title}", and both are in the Program menu.`,
      );
    }
    this.save(this.current);
    this.open(this.current);
  }

  /** Work that is as the site gave it is not stored, so that a later version of the site shows. */
  save(program: Program): void {
    const { id, title, work } = program;
    const record = isEdited(program) ? JSON.stringify({ title, work }) : undefined;
    program.unsaved = storage.writeRecord(id, record);
    if (!program.unsaved) program.record = record;
  }

  remove(program: Program): void {
    storage.writeRecord(program.id, undefined);
    this.byId.delete(program.id);
    // That may have made room.
    for (const other of this.all) if (other.unsaved) this.save(other);
    this.open(program === this.current ? this.own : this.current);
  }

  private load(id: string): void {
    const record = storage.readRecord(id);
    const stored = record === undefined ? undefined : storage.parseRecord(record, this.defaults);
    const known = this.byId.get(id);
    if (known) {
      const work = stored?.work ?? known.origin ?? known.work;
      Object.assign(known, { record, work, unsaved: undefined });
    } else if (stored) this.byId.set(id, { ...stored, id, kind: 'added', record });
  }

  private follow(id: string): void {
    const known = this.byId.get(id);
    // The next edit finds the conflict, and keeps both.
    if (known?.unsaved) return;
    this.load(id);
    if (known === this.current)
      this.events.tell(
        'This program was changed in another tab, and this tab shows those changes.',
      );
    else if (known?.kind === 'added' && known.record === undefined) this.byId.delete(id);
    this.events.changed();
  }
}

export const isEdited = ({ work, origin }: Program): boolean => !origin || !sameWork(work, origin);
