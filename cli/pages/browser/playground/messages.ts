/** Finds the places in the user's files that messages speak of. */
import type { TextFile } from '../../playground/site-data.js';

export interface Place {
  file: string;
  line: number;
  /** Counted in bytes, from 1. */
  column?: number;
}

/** Something to show under a line in the editor. */
export interface LineNote extends Place {
  kind: 'error' | 'warning' | 'fix';
  text: string;
}

const DIAGNOSTIC = /^(?:\.\/)*([^:\n]+):(\d+)(?::(\d+))?: (?:fatal )?(error|warning|note): (.*)$/gm;

/** An error inside a library's header is put on the first of the user's lines that its notes name. */
export function compilerNotes(messages: string, files: TextFile[]): LineNote[] {
  const notes: LineNote[] = [];
  let unplaced: string | undefined;
  for (const [, file = '', line, column, kind, text = ''] of messages.matchAll(DIAGNOSTIC)) {
    const place = { file, line: Number(line), column: column ? Number(column) : undefined };
    if (kind !== 'note') unplaced = kind === 'error' ? text : undefined;
    if (!files.some(({ name }) => name === file)) continue;
    if (kind === 'warning') notes.push({ ...place, kind, text });
    else if (unplaced !== undefined) notes.push({ ...place, kind: 'error', text: unplaced });
    unplaced = undefined;
  }
  return notes;
}

/** Cuts a text into plain pieces and mentions of a place, such as `a.c:3:7`. */
export function splitAtPlaces(text: string, files: TextFile[]): { text: string; place?: Place }[] {
  const names = files.map(({ name }) => name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  const mention = new RegExp(`(?<=^|[\\s(])(?:\\./)*(${names}):(\\d+)(?::(\\d+))?`, 'g');
  const pieces: { text: string; place?: Place }[] = [];
  let done = 0;
  for (const { 0: whole, 1: file = '', 2: line, 3: column, index } of text.matchAll(mention)) {
    const place = { file, line: Number(line), column: column ? Number(column) : undefined };
    pieces.push({ text: text.slice(done, index) }, { text: whole, place });
    done = index + whole.length;
  }
  return [...pieces, { text: text.slice(done) }];
}
