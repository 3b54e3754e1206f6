/** Where the user types to a running program. As in a terminal, lines may be typed before it reads them. */
import { button, element } from '../dom.js';
import { VERBATIM } from '../run-form.js';

export class InputBox {
  readonly node: HTMLElement;
  /** Unlike an `input`, it keeps the line ends of pasted text. */
  private readonly field = element('textarea', {
    ...VERBATIM,
    rows: '1',
    'aria-label': 'Input for the program',
    placeholder: 'Type a line, and press Enter',
  });
  /** An empty text ends the input. */
  private typed: string[] = [];
  private answer: ((text: string) => void) | undefined;
  private focusedBefore: Element | null = null;

  constructor(private readonly echo: (text: string) => void) {
    this.node = element(
      'div',
      { class: 'input-box', hidden: '' },
      this.field,
      button('Send', () => this.sendLine()),
      button('End input', () => this.endInput(), {
        title: 'The program reads the end of the file (Ctrl+D)',
      }),
    );
    this.field.onkeydown = (event) => {
      if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) this.sendLine();
      else if (event.key === 'd' && event.ctrlKey) this.endInput();
      else return;
      event.preventDefault();
    };
  }

  /** Calls `answer` once, as soon as there is input. */
  ask(answer: (text: string) => void, mayTakeFocus: boolean): void {
    this.answer = answer;
    if (this.node.hidden && this.typed.at(-1) !== '') {
      this.node.hidden = false;
      this.focusedBefore = document.activeElement;
      if (mayTakeFocus) this.field.focus();
    }
    this.pass();
  }

  close(): void {
    this.hide();
    this.typed = [];
    this.answer = undefined;
    this.field.value = '';
  }

  private sendLine(): void {
    const line = this.field.value.replace(/\n?$/, '\n');
    this.field.value = '';
    this.echo(line);
    this.typed.push(line);
    this.pass();
  }

  private endInput(): void {
    if (this.field.value) this.sendLine();
    this.typed.push('');
    this.hide();
    this.pass();
  }

  private pass(): void {
    const {
      answer,
      typed: [text],
    } = this;
    if (!answer || text === undefined) return;
    // The end stays, for a program that reads again.
    if (text) this.typed.shift();
    this.answer = undefined;
    answer(text);
  }

  private hide(): void {
    if (this.node.contains(document.activeElement) && this.focusedBefore instanceof HTMLElement)
      this.focusedBefore.focus();
    this.node.hidden = true;
  }
}
