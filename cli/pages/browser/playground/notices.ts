/** Short messages above the editor, which stay until they are closed or replaced. */
import { visible } from '../../markup/outcomes.js';
import { button, element } from '../dom.js';

export interface Notice {
  text: string;
  /** A notice replaces the earlier one with the same topic. */
  topic?: string;
  isProblem?: boolean;
  action?: { label: string; run(): void };
}

export class Notices {
  readonly node = element('div', { id: 'notices', 'aria-live': 'polite' });
  private readonly byTopic = new Map<string, HTMLElement>();

  /** @param refocus Called when the button that had the focus has gone. */
  constructor(private readonly refocus: () => void) {}

  show({ text, topic = '', isProblem, action }: Notice): void {
    const close = (): void => {
      this.close(topic);
      this.refocus();
    };
    const notice = element(
      'div',
      isProblem ? { class: 'notice problem', role: 'alert' } : { class: 'notice' },
      element('p', {}, visible(text)),
      action &&
        button(action.label, () => {
          close();
          action.run();
        }),
      button('×', close, { class: 'quiet', 'aria-label': 'Close this message' }),
    );
    this.close(topic);
    this.byTopic.set(topic, notice);
    this.node.prepend(notice);
  }

  close(topic: string): void {
    this.byTopic.get(topic)?.remove();
    this.byTopic.delete(topic);
  }

  clear(): void {
    for (const topic of this.byTopic.keys()) this.close(topic);
  }
}
