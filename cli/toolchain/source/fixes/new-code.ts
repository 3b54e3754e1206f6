/** What the fixes that write statements share. */
import type { TranslationUnit } from '../translation-unit.js';

const QUIET = String.raw`
#define __QUIET_BEGIN _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Weverything\"")
#define __QUIET_END _Pragma("clang diagnostic pop")`;

/** The code, marked so that no warning flag applies to it. */
export function quietly(unit: TranslationUnit, code: string): string {
  unit.declarations.add(QUIET);
  return ` __QUIET_BEGIN ${code} __QUIET_END `;
}

/**
 * Loops that run once, which declare names for whatever statement follows. Unlike braces they need
 * no knowledge of where it ends, which a macro can hide. It must not be left by `break`.
 */
export function declareAround(flag: string, declarations: string[], atEnd = '(void)0'): string {
  const loops = declarations.map((each) => `for (${each}; ${flag}; `);
  return `for (int ${flag} = 1; ${flag};) ${loops.join(') ')}${flag} = 0, ${atEnd})`;
}
