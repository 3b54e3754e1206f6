/**
 * Makes a program report its reads and writes to guest/survey.c. The calls are added before the
 * optimiser runs, so they are the accesses that the source makes. They touch none of its memory.
 */
import type { Instrumentation } from '../../../toolchain/context.js';
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import { usersFunctions } from '../../../toolchain/ir/analysis/debug-info.js';
import { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import { calleeName, isMemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { metering } from '../meter/instrument.js';

const HOOKS = ['read(i64)', 'write(i64, i32)', 'fork(i32)', 'join()', 'barrier()'];

export function surveying(sites: Sites): Instrumentation {
  return {
    ...metering(),
    rewrite(module, texts, { runPasses }) {
      sites.addSource(texts);
      runPasses(module);
      watchAccesses(module, new Locations(module, sites));
      return Promise.resolve(module);
    },
  };
}

function watchAccesses(module: Module, locations: Locations): void {
  for (const owner of usersFunctions(module)) {
    const { body } = owner;
    for (const instruction of body.outsideHandlers) {
      const callee = calleeName(instruction);
      if (callee === '__omp_wasm_fork_call') {
        owner.insertBefore(
          instruction,
          `call void @__survey_fork(i32 ${locations.siteOf(instruction)})`,
        );
        owner.insertAfter(instruction, 'call void @__survey_join()');
      } else if (callee === '__kmpc_barrier') {
        owner.insertAfter(instruction, 'call void @__survey_barrier()');
      } else if (isMemoryAccess(instruction) && !body.isLocal(instruction.pointer)) {
        const { opcode, pointer, index } = instruction;
        if (opcode === 'load' && isScalar(pointer, body)) continue;
        const address = `%.address${index}`;
        owner.insertBefore(
          instruction,
          `${address} = ptrtoint ptr ${pointer.text} to i64`,
          opcode === 'load'
            ? `call void @__survey_read(i64 ${address})`
            : `call void @__survey_write(i64 ${address}, i32 ${locations.siteOf(instruction)})`,
        );
      }
    }
  }
  for (const hook of HOOKS)
    module.declare(`void @__survey_${hook} nounwind willreturn memory(inaccessiblemem: readwrite)`);
}

/** A global, or a variable that a region shares. Reading it again and again brings nothing from memory. */
function isScalar(pointer: Value, body: Body): boolean {
  const source = body.definitionOf(pointer);
  return !source || (source.opcode === 'load' && localName(source.pointer).endsWith('.addr'));
}
