/**
 * Every fix of a source, in order. A fix makes clang accept what gcc 12 or Visual Studio accepts,
 * with the meaning that it has there. Includes are respelled earlier, as the files are read.
 * This module is loaded only for a source that may need one.
 */
import type { CompileError } from '../diagnostics.js';
import type { TranslationUnit } from '../translation-unit.js';
import { initialiseArray } from './array-initialiser.js';
import { castArrayPointer } from './array-pointer.js';
import { computeAtRunTime } from './computed-constant.js';
import { renameIncludedMain } from './included-main.js';
import { switchToCxx } from './language.js';
import { explainLimits } from './limits.js';
import { captureLinearSteps } from './linear-step.js';
import { convertArgv } from './main-arguments.js';
import { addIntToMain, renameVoidMain } from './main-type.js';
import * as declarations from './missing-declarations.js';
import { tryAnotherMode } from './modes.js';
import { spellOutOpenMpMacro } from './openmp-macro.js';
import { qualifyGlobal } from './ambiguous-global.js';
import { undefineKeywords } from './redefined-keywords.js';
import { raiseArgumentToOne } from './positive-argument.js';
import { type Fix, locate } from './problem.js';
import { braceSections } from './section-braces.js';
import { dropSharedLoopVariable } from './shared-loop-variable.js';
import { useSteadyClock } from './steady-clock.js';
import { aliasBinding } from './structured-bindings.js';
import { copyTaskArray } from './task-arrays.js';
import { dropSimdFromTaskloops, refuseRemainingTaskloopSimd } from './taskloop-simd.js';
import { dropUndeclaredPrivate } from './undeclared-private.js';
import { ignoreUnknownDirective } from './unknown-directive.js';
import { listConstant } from './unlisted-constant.js';
import { defineUntiedAway, removeUntiedClauses } from './untied.js';
import { spellOutCharacter } from './wide-character.js';

export const FIXES = {
  beforeCompiling: [undefineKeywords, removeUntiedClauses, dropSimdFromTaskloops],
  /** A later group is tried only when the earlier ones find nothing to fix. */
  onErrors: [
    [switchToCxx, declarations.withdrawHeaders],
    [
      dropUndeclaredPrivate,
      renameIncludedMain,
      renameVoidMain,
      spellOutOpenMpMacro,
      declarations.includeMissingHeader,
      declarations.declareVoidFunction,
      declarations.forgetBuiltin,
      addIntToMain,
      convertArgv,
      initialiseArray,
      castArrayPointer,
      qualifyGlobal,
      spellOutCharacter,
      ignoreUnknownDirective,
      dropSharedLoopVariable,
      raiseArgumentToOne,
      braceSections,
      computeAtRunTime,
      listConstant,
      aliasBinding,
      copyTaskArray,
    ],
    [declarations.allowImplicitCalls, useSteadyClock],
  ] satisfies Fix[][],
  lastResort: tryAnotherMode,
  afterCompiling: defineUntiedAway,
  fromIr: captureLinearSteps,
  finalCheck: refuseRemainingTaskloopSimd,
};

export interface Outcome {
  hasChanged: boolean;
  /** For those of the errors that are our limits, should they stay. */
  limits: string;
}

/** Changes a unit that did not compile, so that it may. */
export function fixErrors(unit: TranslationUnit, errors: CompileError[], output: string): Outcome {
  const problems = errors.map((error) => locate(unit, error));
  const limits = explainLimits(unit, problems);
  const applyAll = (group: Fix[]): boolean =>
    problems.filter((problem) => group.some((fix) => fix(unit, problem))).length > 0;
  const hasChanged = FIXES.onErrors.some(applyAll) || FIXES.lastResort(unit, problems, output);
  return { hasChanged, limits };
}
