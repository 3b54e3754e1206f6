/**
 *     typedef long long __int64;   →   the same, compiled with -U__int64
 *
 * Visual Studio's keywords are macros here, and gcc has none of them. A portable program that
 * defines one for gcc gets its own definition.
 */
import type { Draft } from '../draft.js';
import { VISUAL_STUDIO_KEYWORDS } from '../early-names.js';
import { tokensOf } from './problem.js';

export function yieldKeywords(draft: Draft): void {
  for (const { text, previous, next } of tokensOf(draft)) {
    if (!VISUAL_STUDIO_KEYWORDS.includes(text)) continue;
    // No type can end a declaration, so before `;` it is the name of a typedef.
    if (previous?.text === 'define' || next?.text === ';') draft.addFlags(`-U${text}`);
  }
}
