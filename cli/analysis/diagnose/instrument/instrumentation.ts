/**
 * Makes a program report to the detector, in two passes: one before the optimiser, for what the user
 * wrote, and one after it, for what is left of the library's inline code and of local variables.
 */
import type { Instrumentation } from '../../../toolchain/context.js';
import { firstLocated, usersFunctions } from '../../../toolchain/ir/analysis/debug-info.js';
import { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import { isLifetimeMarker } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { detector, DETECTOR_LINK_FLAGS } from '../detector.js';
import { ARITHMETIC_CHECKS, checkArithmetic } from './arithmetic.js';
import { announceConstructs } from './constructs.js';
import { guardGlobals } from './globals.js';
import { declareHooks, HOOK_PREFIX } from './hooks.js';
import { dropIdleIterations } from './idle-iterations.js';
import { watchIntrinsics } from './intrinsic-accesses.js';
import { redirectLibraryCalls } from './library-calls.js';
import { FRAME_DECLARATION, guardLocals } from './locals.js';
import { watchOwnAccesses } from './user-accesses.js';
import { skipRecentAccesses } from './recent-accesses.js';
import { CALL_DECLARATION, watchRemaining } from './remaining-accesses.js';
import { declareStandIns, replaceStandIns, SCRATCH_VARIABLES } from './placeholders.js';

/** What clang writes to pass data to tasks. */
const TASK_GLUE = /^\.omp_task_(entry|privates_map)/;

export function instrumentation(sites: Sites): Instrumentation {
  return {
    library: detector(),
    linkFlags: DETECTOR_LINK_FLAGS,
    optimises: true,
    async rewrite(module, texts, { runPasses, optimise }) {
      sites.addSource(texts);
      guardGlobals(module);
      runPasses(module);
      redirectLibraryCalls(module);
      module.commit();
      watchUsersCode(module, sites);
      const optimised = await optimise(module);
      watchOptimised(optimised, sites);
      return optimised;
    },
  };
}

function watchUsersCode(module: Module, sites: Sites): void {
  const [locations, sizes] = [new Locations(module, sites), new TypeSizes(module)];
  for (const owner of usersFunctions(module).filter(({ name }) => !TASK_GLUE.test(name))) {
    owner.insertAtEntry(...SCRATCH_VARIABLES);
    checkArithmetic(owner, locations);
    watchOwnAccesses(owner, locations, sizes);
    announceConstructs(owner);
  }
  watchIntrinsics(module, sizes);
  for (const each of module.functions) {
    // The first forbids reads that the source does not make. The second keeps those of null.
    if (each.isDefined) each.addAttribute('sanitize_thread null_pointer_is_valid');
    // Two calls that were merged would have no line.
    else if (!each.name.startsWith('llvm.')) each.addAttribute('nomerge');
  }
  declareHooks(module);
  declareStandIns(module);
  module.add(ARITHMETIC_CHECKS);
}

function watchOptimised(module: Module, sites: Sites): void {
  declareHooks(module);
  for (const owner of module.definitions) {
    replaceStandIns(owner);
    // Variables with red zones cannot share their place in the frame.
    for (const marker of owner.body.instructions.filter(isLifetimeMarker))
      owner.replaceInstruction(marker);
  }
  module.commit();

  const locations = new Locations(module, sites);
  const around = {
    locations,
    sizes: new TypeSizes(module),
    needNothing: needingNothing(module, locations),
  };
  for (const owner of module.definitions.filter((each) => locations.originOf(firstLocated(each)))) {
    guardLocals(owner);
    watchRemaining(owner, around);
  }
  module.declare(FRAME_DECLARATION);
  module.add(CALL_DECLARATION);
  module.commit();

  dropIdleIterations(module);
  skipRecentAccesses(module);
}

/** The user's functions and the hooks, which know their own sites, and the literals, which no one writes. */
function needingNothing({ functions, variables }: Module, locations: Locations): Set<string> {
  const knowSites = functions.filter(({ name, header, isDefined }) =>
    isDefined
      ? locations.siteOf(header)
      : name.startsWith(HOOK_PREFIX) &&
        header.returnType.kind === 'void' &&
        !name.endsWith('qsort'),
  );
  const literals = variables.filter(
    ({ header }) => header.linkage === 'private' && header.kind === 'constant',
  );
  return new Set([...knowSites, ...literals].map(({ reference }) => reference));
}
