/**
 *     typedef long long __int64;   →   the same, compiled with -U__int64
 *
 * Visual Studio's keywords are macros here, and gcc has none of them. A portable program that
 * defines one for gcc gets its own definition.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { VISUAL_STUDIO_KEYWORDS } from '../fix-triggers.js';
import { tokensOf } from './problem.js';

export function undefineKeywords(unit: TranslationUnit): void {
  for (const { text, previous, next } of tokensOf(unit)) {
    if (!VISUAL_STUDIO_KEYWORDS.includes(text)) continue;
    // No type can end a declaration, so before `;` it is the name of a typedef.
    if (previous?.text === 'define' || next?.text === ';') unit.addFlags(`-U${text}`);
  }
}
