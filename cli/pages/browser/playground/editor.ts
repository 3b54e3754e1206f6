/** The text editor. Each file has its own state, and so its own cursor and history. */
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
  isolateHistory,
} from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension, type TransactionSpec } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import { isCode } from '../../../toolchain/source/file-kinds.js';
import type { TextFile } from '../../playground/site-data.js';
import { lineNotes, positionOf, setNotes } from './line-notes.js';
import type { LineNote, Place } from './messages.js';

const COLOURS = tagHighlighter([
  { tag: tags.keyword, class: 'token-keyword' },
  { tag: [tags.typeName, tags.namespace], class: 'token-type' },
  { tag: [tags.string, tags.character, tags.escape], class: 'token-string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'token-number' },
  { tag: tags.comment, class: 'token-comment' },
  { tag: [tags.processingInstruction, tags.meta], class: 'token-directive' },
]);

/** Escape and then Tab leaves the editor, which CodeMirror provides. */
function indentAtCursor(view: EditorView): boolean {
  const { state } = view;
  if (state.readOnly) return false;
  if (state.selection.ranges.some(({ empty }) => !empty)) return indentMore(view);
  view.dispatch(state.replaceSelection('  '), { scrollIntoView: true, userEvent: 'input' });
  return true;
}

const COMMON: Extension = [
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches({ minSelectionLength: 2 }),
  drawSelection(),
  history(),
  indentOnInput(),
  bracketMatching(),
  search({ top: true }),
  syntaxHighlighting(COLOURS),
  lineNotes,
  placeholder('This file is empty. Type here.'),
  EditorView.lineWrapping,
  // The page opens a dropped file as a file. CodeMirror would insert its text.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    { key: 'Tab', run: indentAtCursor, shift: indentLess },
  ]),
];

const byName = new Compartment();

export class Editor {
  /** The name of the file that is shown. */
  shown = '';
  private readonly view = new EditorView();
  private readonly states = new Map<string, EditorState>();
  private readonly scrolls = new Map<string, TransactionSpec['effects']>();
  private isSetting = false;

  constructor(private readonly onEdit: (file: TextFile) => void) {}

  get node(): HTMLElement {
    return this.view.dom;
  }

  /** Forgets every file's history. */
  clear(): void {
    this.states.clear();
    this.scrolls.clear();
    this.shown = '';
  }

  /** Where a text differs from the editor's, the change is one step that the user can undo. */
  setFiles(own: TextFile[], readOnly: TextFile[]): void {
    const files = [...own, ...readOnly];
    for (const name of this.states.keys())
      if (!files.some((file) => file.name === name)) this.states.delete(name);
    this.isSetting = true;
    for (const file of files) {
      const before = this.states.get(file.name)?.doc.toString();
      if (before === undefined)
        this.states.set(file.name, this.createState(file, readOnly.includes(file)));
      else if (before !== file.text && !readOnly.includes(file))
        this.update(file.name, {
          changes: differenceOf(before, file.text),
          annotations: isolateHistory.of('full'),
        });
    }
    this.isSetting = false;
    if (!this.states.has(this.shown)) this.show(files[0]?.name ?? '');
  }

  /** Call before `setFiles` gets the new name, so that the file keeps its history. */
  rename(from: string, to: string): void {
    const state = this.states.get(from);
    if (state)
      this.states.set(to, state.update({ effects: byName.reconfigure(extensionsFor(to)) }).state);
    this.show(to);
  }

  show(name: string): void {
    const state = this.states.get(name);
    if (!state || name === this.shown) return;
    if (this.states.has(this.shown)) this.scrolls.set(this.shown, this.view.scrollSnapshot());
    this.shown = name;
    this.view.setState(state);
    this.view.dispatch({ effects: this.scrolls.get(name) ?? EditorView.scrollIntoView(0) });
  }

  /** Puts the cursor there, without taking the focus. */
  goTo(place: Place): void {
    if (!this.states.has(place.file)) return;
    this.show(place.file);
    const anchor = positionOf(this.view.state.doc, place);
    const effects = EditorView.scrollIntoView(anchor, { yMargin: 120 });
    this.view.dispatch({ selection: { anchor }, effects });
  }

  setNotes(notes: LineNote[]): void {
    for (const name of this.states.keys())
      this.update(name, { effects: setNotes.of(notes.filter(({ file }) => file === name)) });
  }

  focus(): void {
    this.view.focus();
  }

  private update(name: string, change: TransactionSpec): void {
    const state = this.states.get(name);
    if (name === this.shown) this.view.dispatch(change);
    else if (state) this.states.set(name, state.update(change).state);
  }

  private createState({ name, text }: TextFile, isReadOnly: boolean): EditorState {
    const listener = EditorView.updateListener.of(({ state, docChanged }) => {
      this.states.set(this.shown, state);
      if (docChanged && !this.isSetting)
        this.onEdit({ name: this.shown, text: state.doc.toString() });
    });
    return EditorState.create({
      doc: text,
      extensions: [
        COMMON,
        byName.of(extensionsFor(name)),
        EditorState.readOnly.of(isReadOnly),
        listener,
      ],
    });
  }
}

function extensionsFor(name: string): Extension {
  const attributes = { 'aria-label': `Text of ${name}`, 'aria-describedby': 'editor-hint' };
  return [
    isCode(name) ? [cpp(), closeBrackets()] : [],
    EditorView.contentAttributes.of(attributes),
  ];
}

/** Leaves the common start and end alone, so that the cursor and the view stay where they are. */
function differenceOf(before: string, after: string): { from: number; to: number; insert: string } {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}
