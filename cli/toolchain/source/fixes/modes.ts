/**
 *     clang a.cpp   →   clang a.cpp -std=gnu++20
 *
 * The last resort, for errors that no fix knows: a mode that the program looks as if it was written
 * for. No text changes. A mode that cures nothing is withdrawn, so it cannot change the meaning of a
 * program that did not need it.
 */
import type { Draft } from '../draft.js';
import { directiveName, isOneOf, type Token } from '../tokens/token.js';
import { type Problem, tokensOf } from './problem.js';

const NEWER_CXX =
  /^(concept|requires|consteval|constinit|co_await|co_yield|jthread|osyncstream|ranges|views|numbers|ssize|erase_if|starts_with|ends_with|contains|popcount|midpoint|lerp|atomic_ref|<=>|<(format|span|barrier|latch|semaphore|bit|ranges|numbers|concepts)>)$/;
const VISUAL_STUDIO =
  /^(["<](.*[/\\])?(stdafx|pch|windows|tchar)\.h[">]|__(pragma|assume|asm|u?int\d+)|"pause"|(f|s|sn|w)?(printf|scanf|open)_s|str[a-z]+_s)$/i;

interface Mode {
  flags: (draft: Draft) => string[];
  fits: (draft: Draft, problems: Problem[], output: string) => boolean;
}

const MODES: Mode[] = [
  {
    // 5.2 adds clauses and drops older spellings, so it is not the default.
    flags: () => ['-fopenmp-version=52'],
    fits: (_draft, _problems, output) => /#\s*pragma\s+omp|OpenMP/.test(output),
  },
  {
    flags: () => ['-std=gnu++20'],
    fits: (draft) =>
      draft.language === 'c++' &&
      !draft.choices.hasStandard &&
      tokensOf(draft).some((token) => NEWER_CXX.test(token.text) || isAutoParameter(token)),
  },
  {
    flags: ({ language }) => [
      '-fms-extensions',
      ...(language === 'c++' ? ['-fdelayed-template-parsing'] : []),
    ],
    fits: (draft, problems) =>
      draft.headers.has('msvc.h') ||
      problems.some(({ message }) =>
        /^(cast from pointer to smaller|extra qualification)/.test(message),
      ) ||
      tokensOf(draft).some((token) => VISUAL_STUDIO.test(token.text) || isMicrosoftPragma(token)),
  },
];

export function tryAnotherMode(draft: Draft, problems: Problem[], output: string): boolean {
  const errors = problems.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  const { guess } = draft;
  if (guess?.errors.every((each) => errors.includes(each)))
    for (const flag of guess.flags) draft.flags.delete(flag);
  const mode = MODES.find(
    ({ flags, fits }) => fits(draft, problems, output) && draft.isFirstTry(flags(draft).join()),
  );
  draft.guess = mode && { flags: mode.flags(draft), errors };
  return draft.addFlags(...(draft.guess?.flags ?? []));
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
