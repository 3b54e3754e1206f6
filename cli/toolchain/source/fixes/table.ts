/** Changes a draft that did not compile, so that it may. The user is warned of each change. */
import type { CompileError } from '../diagnostics.js';
import * as dialects from './dialects.js';
import * as directives from './directives.js';
import type { Draft } from '../draft.js';
import * as declarations from './missing-declarations.js';

type Mend = (draft: Draft, error: CompileError) => boolean;

/** A later group is tried only when the earlier ones have nothing more to mend. */
const GROUPS: Mend[][] = [
  [dialects.switchToCxx, declarations.withdrawHeaders],
  [
    directives.dropUndeclaredPrivate,
    declarations.includeMissingHeader,
    declarations.declareVoidFunction,
    declarations.forgetBuiltin,
    dialects.renameVoidMain,
    directives.defineOpenMpMacro,
    dialects.addIntToMain,
    dialects.mendArgv,
    dialects.fillVariableArray,
    dialects.preferOwnGlobal,
    dialects.spellOutCharacter,
    dialects.useStandardGcd,
    directives.dropUnknownDirective,
    directives.dropSharedLoopVariable,
    directives.dropZeroArgument,
  ],
  // This one moves text on other lines than the error's, so it has a round of its own.
  [directives.braceSections],
  [declarations.allowImplicitCalls, dialects.useSteadyClock],
];

/** Returns whether anything changed. */
export function mend(draft: Draft, errors: CompileError[], output: string): boolean {
  // An edit moves what follows it on its line, so edits go from the right.
  const ordered = errors.toSorted(
    (left, right) => left.line - right.line || right.column - left.column,
  );
  const mendAll = (mends: Mend[]): boolean =>
    ordered.filter((error) => mends.some((apply) => apply(draft, error))).length > 0;
  return GROUPS.some(mendAll) || dialects.tryAnotherMode(draft, output);
}
