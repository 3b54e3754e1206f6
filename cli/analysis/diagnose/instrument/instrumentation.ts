/**
 * Adds the detector's checks to a program, in two passes. The first runs before the optimiser, on
 * what the user wrote. The second runs after it, on the inlined library code and the local
 * variables that remain.
 */
import type { Instrumentation } from '../../../toolchain/context.js';
import { firstLocated, usersFunctions } from '../../../toolchain/ir/analysis/debug-info.js';
import { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import { isLifetimeMarker } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { detector, DETECTOR_LINK_FLAGS } from '../detector.js';
import { checkArithmetic } from './arithmetic.js';
import { declareStoreHooks, type Stores } from './compared-stores.js';
import { instrumentConstructs } from './constructs.js';
import { guardGlobals } from './globals.js';
import { declareHooks, HOOK_PREFIX } from './hooks.js';
import { dropIdleIterations } from './idle-iterations.js';
import { instrumentIntrinsics } from './intrinsic-accesses.js';
import { instrumentLanes, LANE_DECLARATION } from './lanes.js';
import { isVeryLarge, leaveUnoptimised, splitLongBlocks } from './large-functions.js';
import { redirectLibraryCalls } from './library-calls.js';
import { FRAME_DECLARATION, guardLocals } from './locals.js';
import { checkUnsetCopies, UNSET_CHECK } from './unset-copies.js';
import { instrumentUserAccesses } from './user-accesses.js';
import { checkWholeLoops } from './whole-loops.js';
import { inlineChecks } from './inline-checks.js';
import { CALL_DECLARATION, instrumentRemaining } from './remaining-accesses.js';
import { declarePlaceholders, replacePlaceholders, SCRATCH_VARIABLES } from './placeholders.js';

/** The functions that clang generates to pass data to tasks. */
const TASK_GLUE = /^\.omp_task_(entry|privates_map)/;

export function instrumentation(
  sites: Sites,
  stores: Stores = { plain: new Set(), compared: [] },
): Instrumentation {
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
      instrumentUserCode(module, sites, stores);
      const optimised = await optimise(module);
      instrumentOptimised(optimised, sites);
      return optimised;
    },
  };
}

function instrumentUserCode(module: Module, sites: Sites, stores: Stores): void {
  const [locations, sizes] = [new Locations(module, sites), new TypeSizes(module)];
  for (const owner of usersFunctions(module).filter(({ name }) => !TASK_GLUE.test(name))) {
    if (isVeryLarge(owner)) leaveUnoptimised(owner, module);
    owner.insertAtEntry(...SCRATCH_VARIABLES);
    checkArithmetic(owner, locations);
    checkUnsetCopies(owner, locations, sites);
    instrumentUserAccesses(owner, locations, sites, sizes, stores);
    instrumentConstructs(owner);
    instrumentLanes(owner, module, locations, sites);
  }
  instrumentIntrinsics(module, sizes);
  for (const each of module.functions) {
    // `sanitize_thread` stops LLVM from adding reads that the source does not make.
    // `null_pointer_is_valid` stops it from removing accesses through a null pointer.
    if (each.isDefined) each.addAttribute('sanitize_thread null_pointer_is_valid');
    // If LLVM merged two calls, the result would have no line number.
    else if (!each.name.startsWith('llvm.')) each.addAttribute('nomerge');
  }
  declareHooks(module);
  declareStoreHooks(module);
  declarePlaceholders(module);
  module.add(UNSET_CHECK);
  module.add(LANE_DECLARATION);
}

function instrumentOptimised(module: Module, sites: Sites): void {
  declareHooks(module);
  for (const owner of module.definitions) {
    replacePlaceholders(owner);
    // Without lifetime markers, variables with red zones never share a stack slot.
    for (const marker of owner.body.instructions.filter(isLifetimeMarker))
      owner.replaceInstruction(marker);
  }
  module.commit();

  const locations = new Locations(module, sites);
  const facts = {
    locations,
    sizes: new TypeSizes(module),
    exempt: exemptSymbols(module, locations),
  };
  for (const owner of module.definitions.filter((each) => locations.originOf(firstLocated(each)))) {
    guardLocals(owner);
    instrumentRemaining(owner, facts);
  }
  module.declare(FRAME_DECLARATION);
  module.add(CALL_DECLARATION);
  module.commit();

  dropIdleIterations(module);
  module.commit();
  checkWholeLoops(module);
  module.commit();
  inlineChecks(module);
  for (const owner of module.usersOf((name) => name.startsWith(HOOK_PREFIX)).filter(isVeryLarge))
    splitLongBlocks(owner);
}

/**
 * The user's functions and the hooks need no site from their callers, and literals need no checks
 * since nothing writes them.
 */
function exemptSymbols({ functions, variables }: Module, locations: Locations): Set<string> {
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
