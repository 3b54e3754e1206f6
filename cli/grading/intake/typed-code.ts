/** Makes a source file from the code that a student typed into the course system's text box. */
import { decode } from '../../toolchain/source/text/decode.js';
import type { Budget } from './budget.js';
import { typedTextOf } from './exports/blackboard-receipt.js';
import { type HandedFile, type IntakeLog, isSource } from './handed-files.js';
import { textOfHtml } from './html-text.js';
import { listPart } from './listing.js';
import { REASONS } from './reasons.js';
import type { TypedText } from './submission.js';
import { extensionFor, looksLikeCode } from './text-files.js';

const MAX_TYPED_BYTES = 4 << 20;
const HAS_TAGS = /<\/(p|div|pre|span)>|<br\s*\/?>|&lt;/i;
const FENCED = /^[ \t]*```.*\n([^]*?)^[ \t]*```/gm;

/** Source files come first, since the text beside them is usually a remark. */
export async function withTypedCode(
  files: HandedFile[],
  { part, form }: TypedText,
  budget: Budget,
  log: IntakeLog,
): Promise<HandedFile[]> {
  const [page] = listPart(part, budget);
  if (!page?.read || page.size > MAX_TYPED_BYTES) {
    log.skip(part.name, page?.read ? 'the typed text is too long' : REASONS.link);
    return files;
  }
  const { text } = await decode(await page.read(), undefined);
  const code = await codeIn(text, form);
  if (code === undefined) {
    // Every attempt has a receipt, even if nothing was typed.
    if (form !== 'receipt') log.skip(part.name, REASONS.textWithoutCode);
    return files;
  }
  if (files.some(isSource)) {
    log.skip(part.name, REASONS.besideSources);
    log.doubts.add('The text box has code that was not built.');
    return files;
  }
  log.doubts.add('The code is from the text box, whose editor may have changed it.');
  const bytes = Buffer.from(code);
  const name = `typed${extensionFor(code)}`;
  return [...files, { ...page, read: page.read, name, origin: part.name, bytes }];
}

async function codeIn(page: string, form: TypedText['form']): Promise<string | undefined> {
  const typed = form === 'receipt' ? typedTextOf(page) : page;
  const { all, preformatted } =
    form === 'receipt' && !HAS_TAGS.test(typed)
      ? { all: typed, preformatted: '' }
      : await textOfHtml(typed, form === 'page-with-heading');
  const fenced = [...plain(all).matchAll(FENCED)].map(([, block]) => block).join('');
  const code = [fenced, plain(preformatted), plain(all)].find(looksLikeCode);
  return code && `${code.trim()}\n`;
}

/** Editors keep indentation as no-break spaces, and mark the cursor with characters of no width. */
function plain(text: string): string {
  return text.replace(/\p{Zs}/gu, ' ').replace(/[\u200b\ufeff]/g, '');
}
