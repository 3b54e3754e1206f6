/**
 * V8 cannot switch to optimised code inside a running function, and labs time one long loop. Its
 * first code also has frames several times as large, which would shorten a deep recursion. So the
 * module gains a custom section, with a byte for each function:
 *
 *     (no section)    →    compilationHints: default, eagerly optimised, default, …
 *
 * This is legal because no code changes, and an engine may ignore a custom section. The hints for
 * loops are optimising. Those for functions that may recurse are required, for the depth.
 */
import { Hint } from '../../../runtime-wasm/binary/hints.js';
import { Op, readInstruction, skipImmediates } from '../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../runtime-wasm/binary/reader.js';
import type { Names } from '../../../runtime-wasm/binary/sections.js';
import { skipLocals } from '../../../runtime-wasm/binary/types.js';
import { Writer } from '../../../runtime-wasm/binary/writer.js';

/** Regions, and the library's code for constructs and small blocks. They first run under a timer. */
const OPENMP_OR_HEAP =
  /^(__kmpc_|__omp_wasm_|__openmp_|__libc_(malloc|free)$|__heap_(allocate|pool)_batch$)|\.omp[_.]|^(run|run_regions|await_change|ask_for_plan|refill|allocate|find_free)$/;

interface Outline {
  hasLoop: boolean;
  callsIndirectly: boolean;
  /** Counted from the first function that is not imported. */
  callees: number[];
}

/** @param programFunctions Those that are not the sysroot's, counted from the first that is not imported. */
export function compilationHints(
  code: Reader,
  importedFunctions: number,
  {
    programFunctions,
    tuning,
    names,
  }: { programFunctions: Set<number>; tuning: boolean; names: Names },
): Uint8Array {
  const bodies = code.list(() => code.part(code.unsigned()));
  const outlines = bodies.map((body, index) =>
    programFunctions.has(index) ? outline(body, importedFunctions) : undefined,
  );
  const recursive = findRecursive(outlines);
  const hints = outlines.map((found, index) =>
    (tuning && found?.hasLoop) || found?.callsIndirectly || recursive.has(index)
      ? Hint.eagerlyOptimised
      : tuning && OPENMP_OR_HEAP.test(names.functions.get(importedFunctions + index) ?? '')
        ? Hint.optimisedInBackground
        : Hint.default,
  );
  return new Writer().unsigned(hints.length).raw(hints).finish();
}

function outline(body: Reader, importedFunctions: number): Outline {
  const found: Outline = { hasLoop: false, callsIndirectly: false, callees: [] };
  skipLocals(body);
  while (!body.atEnd) {
    const instruction = readInstruction(body);
    if (instruction === Op.loop) found.hasLoop = true;
    if (instruction === Op.callIndirect || instruction === Op.returnCallIndirect)
      found.callsIndirectly = true;
    if (instruction === Op.call || instruction === Op.returnCall)
      found.callees.push(body.unsigned() - importedFunctions);
    else skipImmediates(body, instruction);
  }
  return found;
}

/** Strikes out whatever calls nothing that is left. The rest are in a cycle, or lead to one. */
function findRecursive(outlines: (Outline | undefined)[]): Set<number> {
  const left = new Set(outlines.keys());
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const index of left)
      if (!outlines[index]?.callees.some((callee) => left.has(callee))) left.delete(index);
  }
  return left;
}
