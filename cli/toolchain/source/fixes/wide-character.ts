/**
 *     'я'   →   '\xd1\x8f'
 *
 * To gcc a letter in a plain character constant is the bytes that it was saved as: one in a code
 * page, and several in UTF-8. A constant with a prefix or an escape is left alone.
 */
import { encodeUtf8, toHex } from '../../host/bytes.js';
import { replace } from '../text/edits.js';
import { type Fix, macrosOf } from './problem.js';

export const spellOutCharacter: Fix = (unit, problem) => {
  if (!problem.message.startsWith('character too large for enclosing')) return false;
  // Within a macro, a note points at the constant.
  const {
    source,
    token,
    line = 0,
  } = [problem, ...problem.notes].find((each) => each.token?.kind === 'character') ?? {};
  const letters = /^'([^\\]+)'$/.exec(token?.text ?? '')?.[1];
  if (!source || !token || !letters || macrosOf(unit).maySpell(token)) return false;
  const bytes = source.decoded.encode?.(letters, line) ?? encodeUtf8(letters);
  const escaped = toHex(bytes).replace(/../g, '\\x$&');
  return source.rewrite(`character ${token.start}`, { edits: [replace(token, `'${escaped}'`)] });
};
