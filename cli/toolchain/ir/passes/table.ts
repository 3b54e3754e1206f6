/** Every change that is made to the IR, in the order in which it is made. */
import type { Module } from '../model/module.js';
import { carryCollapsedCounters } from './collapsed-loops.js';
import { markAwaitedTasks } from './awaited-tasks.js';
import { weakenCommonSymbols } from './common-symbols.js';
import { trackConditionalLastprivates } from './conditional-lastprivate.js';
import { runDestructorsLast } from './destructors.js';
import { convertAsX86 } from './float-conversions.js';
import { matchFormatArguments } from './format-arguments.js';
import { completeHandlerCalls } from './handler-calls.js';
import { orderInlineVariables } from './inline-variables.js';
import { reserveLargeArrays } from './large-arrays.js';
import { renameLibraryNames } from './library-names.js';
import { widenLinearSteps } from './linear-steps.js';
import { keepLoopBoundsPrivate } from './loop-bounds.js';
import { adaptMain } from './main.js';
import { narrowParameters } from './narrow-parameters.js';
import { keepDependenceChecks } from './parallel-accesses.js';
import { unfoldRecursion } from './recursion.js';
import { combineReductionsUnderLock } from './reductions.js';
import { addRegionThunks } from './regions.js';
import { shortenRoundTrips } from './round-trips.js';
import { copyInSharedScalars } from './shared-scalars.js';
import { keepSharedVolatiles } from './shared-volatiles.js';
import { saturateStrides } from './strides.js';
import { announceTargetRegions } from './target-regions.js';
import { askForReductionLengths } from './task-reductions.js';
import { adaptThreadRoutines } from './thread-routines.js';
import { unrollAndJam } from './unroll-and-jam.js';
import { leaveVariableArraysUnset } from './variable-arrays.js';

export interface PassOptions {
  /** Whether the optimising passes run. */
  optimises: boolean;
  /** The names that both the program and the library define. */
  clashingNames: readonly string[];
}

interface Pass {
  /**
   * A required pass makes a valid program work on wasm and our runtime. A lenient one gives gcc's
   * result where the language leaves it open. An optimising one changes no result.
   */
  kind: 'required' | 'lenient' | 'optimising';
  run: (module: Module, options: PassOptions) => void;
  /** Most passes work on clang's unoptimised IR, and these after LLVM has simplified it. */
  stage?: 'simplified';
}

const PASSES: readonly Pass[] = [
  // This comes first, so that no later pass takes the program's own `printf` for the library's.
  { kind: 'lenient', run: renameLibraryNames },
  { kind: 'required', run: completeHandlerCalls },
  { kind: 'required', run: keepSharedVolatiles },
  // These look for clang's own calls into the runtime, some of which later passes replace.
  { kind: 'optimising', run: keepLoopBoundsPrivate },
  { kind: 'optimising', run: copyInSharedScalars },
  { kind: 'optimising', run: markAwaitedTasks },
  { kind: 'optimising', run: unfoldRecursion },
  { kind: 'optimising', run: leaveVariableArraysUnset },
  { kind: 'lenient', run: orderInlineVariables },
  { kind: 'required', run: runDestructorsLast },
  { kind: 'required', run: keepDependenceChecks },
  { kind: 'required', run: weakenCommonSymbols },
  { kind: 'required', run: reserveLargeArrays },
  { kind: 'required', run: addRegionThunks },
  { kind: 'required', run: announceTargetRegions },
  { kind: 'required', run: saturateStrides },
  { kind: 'required', run: widenLinearSteps },
  { kind: 'required', run: combineReductionsUnderLock },
  { kind: 'required', run: trackConditionalLastprivates },
  { kind: 'required', run: askForReductionLengths },
  { kind: 'optimising', run: carryCollapsedCounters },
  { kind: 'lenient', run: matchFormatArguments },
  { kind: 'lenient', run: convertAsX86 },
  { kind: 'optimising', run: shortenRoundTrips },
  { kind: 'lenient', run: narrowParameters },
  { kind: 'lenient', run: adaptThreadRoutines },
  { kind: 'required', run: adaptMain },
  { kind: 'optimising', run: unrollAndJam, stage: 'simplified' },
];

export function runPasses(module: Module, options: PassOptions, now?: Pass['stage']): void {
  module.commit();
  for (const { kind, run, stage } of PASSES) {
    if (stage !== now) continue;
    if (kind === 'optimising' && !options.optimises) continue;
    run(module, options);
    module.commit();
  }
}
