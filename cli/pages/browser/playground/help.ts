/** The dialog that explains the buttons, the keys and the limits. */
import { MAX_BROWSER_THREADS } from '../../../../runtime-wasm/browser/protocol.js';
import type { SiteData } from '../../playground/site-data.js';
import { PLAYGROUND_FILES } from '../../site/layout.js';
import { element } from '../dom.js';
import { actionList, definitions, MODIFIER } from './actions.js';
import { dialogButtons, openDialog } from './dialogs.js';
import { MAX_LINK_CHARACTERS } from './link.js';
import { LIMITS, SIZE_LIMIT } from './work.js';

export function showHelp({ lab }: SiteData): void {
  const items = (...texts: string[]): HTMLElement =>
    element('ul', {}, ...texts.map((text) => element('li', {}, text)));
  const text = element(
    'div',
    { class: 'help', tabindex: '0', role: 'region', 'aria-label': 'Help text' },
    actionList(lab),
    element('h3', {}, 'Keys'),
    definitions([
      [`${MODIFIER}+Enter`, 'Run'],
      [`${MODIFIER}+F`, 'Find and replace'],
      [`${MODIFIER}+Z`, 'Undo, in the file that is shown'],
      [`${MODIFIER}+/`, 'Turn lines into comments, or back'],
      ['Esc, then Tab', 'Leave the editor'],
    ]),
    element('h3', {}, 'Your work'),
    items(
      'It is saved in this browser as you type, and is sent nowhere. A private window or a shared computer may forget it, so download what you want to keep.',
      'Each sample and each link is a separate program in the Program menu. Opening one does not change your own.',
      'To open files or a zip, use Open, or drop them on the page.',
    ),
    element('h3', {}, 'Limits'),
    items(
      `You can open up to ${LIMITS.files} files and ${SIZE_LIMIT} of text. A link holds up to ${MAX_LINK_CHARACTERS.toLocaleString('en')} characters of compressed text.`,
      `A program can have up to ${MAX_BROWSER_THREADS} threads. Threads beyond your computer's cores do not make it faster.`,
      'Of a very long output you see the start and the end.',
      'Recursion cannot go as deep as it can outside a browser.',
    ),
    element(
      'p',
      {},
      element('a', { href: PLAYGROUND_FILES.licences, target: '_blank' }, 'Licences'),
    ),
  );
  openDialog('Help', text, dialogButtons('Close')).classList.add('large');
}
