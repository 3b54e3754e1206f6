/** Errors, findings and fixes under their lines. A note follows its line, and goes when that is edited. */
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { utf8Prefix } from '../../../toolchain/host/bytes.js';
import { prose, visible } from '../../markup/outcomes.js';
import { element } from '../dom.js';
import type { LineNote, Place } from './messages.js';

const LABELS = { error: '✗ ', warning: '⚠ ', fix: 'Fix: ' };
const MAX_NOTES_ON_A_LINE = 4;
const MAX_NOTE_CHARACTERS = 400;

export const setNotes = StateEffect.define<LineNote[]>();

export const lineNotes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { changes, effects, startState, newDoc }) {
    for (const effect of effects) if (effect.is(setNotes)) return decorate(newDoc, effect.value);
    if (changes.empty) return decorations;
    const filter = (position: number): boolean => {
      const { from, to } = startState.doc.lineAt(position);
      return !changes.touchesRange(from, to);
    };
    return decorations.update({ filter }).map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Without a column, the position of the line's first word. */
export function positionOf(text: Text, { line, column }: Place): number {
  const found = text.line(Math.min(Math.max(line, 1), text.lines));
  const offset = column ? utf8Prefix(found.text, column - 1).length : found.text.search(/\S|$/);
  return found.from + offset;
}

function decorate(text: Text, notes: LineNote[]): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const counts = new Map<number, number>();
  for (const note of notes) {
    const count = counts.get(note.line) ?? 0;
    if (count === MAX_NOTES_ON_A_LINE && note.kind !== 'fix') continue;
    counts.set(note.line, count + 1);
    const position = positionOf(text, note);
    const line = text.lineAt(position);
    const widget = new NoteWidget(note);
    ranges.push(Decoration.widget({ widget, block: true, side: 1 }).range(line.to));
    if (note.kind === 'fix') continue;
    ranges.push(Decoration.line({ class: `has-${note.kind}` }).range(line.from));
    const [word] = /^(\w+|\S)/.exec(text.sliceString(position, line.to)) ?? [];
    if (note.column && word)
      ranges.push(
        Decoration.mark({ class: `at-${note.kind}` }).range(position, position + word.length),
      );
  }
  return Decoration.set(ranges, true);
}

class NoteWidget extends WidgetType {
  constructor(private readonly note: LineNote) {
    super();
  }

  toDOM(): HTMLElement {
    const { kind, text } = this.note;
    const short =
      text.length > MAX_NOTE_CHARACTERS ? `${text.slice(0, MAX_NOTE_CHARACTERS)}…` : text;
    const content = kind === 'fix' ? [element('code', {}, visible(short))] : prose(short);
    return element(
      'div',
      { class: `note note-${kind}` },
      element('b', {}, LABELS[kind]),
      element('span', {}, ...content),
    );
  }
}
