/**
 *     clang a.cpp   →   clang a.cpp -std=gnu++20
 *
 * The last resort, for errors that no fix knows: a mode that the program looks as if it was written
 * for. No text changes. A mode that cures nothing is withdrawn, so it cannot change the meaning of a
 * program that did not need it.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { directiveName, isOneOf, type Token } from '../tokens/token.js';
import { type Problem, tokensOf } from './problem.js';

const NEWER_CXX =
  /^(concept|requires|consteval|constinit|co_await|co_yield|jthread|osyncstream|ranges|views|numbers|ssize|erase_if|starts_with|ends_with|contains|popcount|midpoint|lerp|atomic_ref|<=>|<(format|span|barrier|latch|semaphore|bit|ranges|numbers|concepts)>)$/;
const VISUAL_STUDIO =
  /^(["<](.*[/\\])?(stdafx|pch|windows|tchar)\.h[">]|__(pragma|assume|asm|u?int\d+)|"pause"|(f|s|sn|w)?(printf|scanf|open)_s|str[a-z]+_s)$/i;

interface Mode {
  flags: (unit: TranslationUnit) => string[];
  fits: (unit: TranslationUnit, problems: Problem[], output: string) => boolean;
}

const MODES: Mode[] = [
  {
    // 5.2 adds clauses and drops older spellings, so it is not the default.
    flags: () => ['-fopenmp-version=52'],
    fits: (_unit, _problems, output) => /#\s*pragma\s+omp|OpenMP/.test(output),
  },
  {
    flags: () => ['-std=gnu++20'],
    fits: (unit) =>
      unit.language === 'c++' &&
      !unit.choices.hasStandard &&
      tokensOf(unit).some((token) => NEWER_CXX.test(token.text) || isAutoParameter(token)),
  },
  {
    flags: ({ language }) => [
      '-fms-extensions',
      ...(language === 'c++' ? ['-fdelayed-template-parsing'] : []),
    ],
    fits: (unit, problems) =>
      unit.headers.has('msvc.h') ||
      problems.some(({ message }) =>
        /^(cast from pointer to smaller|extra qualification)/.test(message),
      ) ||
      tokensOf(unit).some((token) => VISUAL_STUDIO.test(token.text) || isMicrosoftPragma(token)),
  },
];

export function tryAnotherMode(
  unit: TranslationUnit,
  problems: Problem[],
  output: string,
): boolean {
  const errors = problems.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  const { guess } = unit;
  if (guess?.errors.every((each) => errors.includes(each)))
    for (const flag of guess.flags) unit.flags.delete(flag);
  const mode = MODES.find(
    ({ flags, fits }) => fits(unit, problems, output) && unit.isFirstTry(flags(unit).join()),
  );
  unit.guess = mode && { flags: mode.flags(unit), errors };
  return unit.addFlags(...(unit.guess?.flags ?? []));
}

function isAutoParameter({ text, outer }: Token): boolean {
  const callee = outer?.text === '(' ? outer.previous : undefined;
  return (
    text === 'auto' &&
    callee?.kind === 'name' &&
    !isOneOf(callee, 'for', 'if', 'while', 'switch', 'decltype')
  );
}

function isMicrosoftPragma(token: Token): boolean {
  const isPragma = token.directive && directiveName(token.directive) === 'pragma';
  return (
    Boolean(isPragma) &&
    token.previous?.text === 'pragma' &&
    isOneOf(token, 'warning', 'comment', 'region')
  );
}
