/** The dialog that gives a link to the current program. */
import { button, element } from '../dom.js';
import { dialogButtons, openDialog } from './dialogs.js';
import { writeFragment } from './link.js';
import type { Work } from './work.js';

/** Some mail and chat programs cut a link that is longer. */
const SAFE_LINK_CHARACTERS = 2000;

/** @throws an Error if the work is too large. */
export async function share(work: Work): Promise<void> {
  const link = new URL(await writeFragment(work), location.href).href;
  const field = element('input', { readonly: '', value: link });
  const outcome = element('p', { role: 'status' });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      outcome.textContent = 'Copied.';
    } catch {
      field.select();
      outcome.textContent =
        'The browser does not let this page copy. The link is selected, so that you can copy it.';
    }
  };
  openDialog(
    'Share this program',
    element(
      'p',
      {},
      'The link itself holds your files and settings as they are now. Nothing is uploaded, and anyone who has the link can read them.',
    ),
    element('label', {}, 'Link', field),
    link.length > SAFE_LINK_CHARACTERS &&
      element(
        'p',
        { class: 'faint' },
        `It has ${link.length.toLocaleString('en')} characters. If a chat or mail program cuts it, send a downloaded file.`,
      ),
    outcome,
    dialogButtons(
      'Close',
      button('Copy link', () => void copy(), { class: 'primary' }),
    ),
  );
  field.setSelectionRange(0, link.length, 'backward');
}
