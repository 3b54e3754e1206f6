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
import { CACHE_BYTES, CACHE_LINE_BYTES, SET_SAMPLING } from './settings.js';

const FORK = '__omp_wasm_fork_call';
const HOOKS = ['touch(i32)', 'write(i64, i32)', 'fork(i32)', 'join()', 'barrier()'];

const SETS = CACHE_BYTES / CACHE_LINE_BYTES;
/**
 * Multiplying by this in 32 bits keeps only the line's set, and shuffles the sets. So every stride
 * meets the sampled ones equally often. The odd factor is the golden ratio's part of their number.
 */
const SHUFFLE = ((Math.round(SETS * 0.618034) | 1) * (2 ** 32 / SETS)) | 0;

/** A call for every access would take thirty times as long as the program. These filter them in line. */
const FILTERS = `@__survey_unwatched_writes = external global i32

define internal void @.survey.read(i64 %address) alwaysinline nounwind {
  %wide = udiv i64 %address, ${CACHE_LINE_BYTES}
  %line = trunc i64 %wide to i32
  %set = mul i32 %line, ${SHUFFLE}
  %sampled = icmp ult i32 %set, ${2 ** 32 / SET_SAMPLING}
  br i1 %sampled, label %watch, label %done
watch:
  call void @__survey_touch(i32 %line) cold memory(inaccessiblemem: readwrite)
  br label %done
done:
  ret void
}

define internal void @.survey.write(i64 %address, i32 %site) alwaysinline nounwind {
  call void @.survey.read(i64 %address)
  %before = load i32, ptr @__survey_unwatched_writes
  %left = sub i32 %before, 1
  store i32 %left, ptr @__survey_unwatched_writes
  %due = icmp slt i32 %left, 0
  br i1 %due, label %watch, label %done
watch:
  call void @__survey_write(i64 %address, i32 %site) cold
  br label %done
done:
  ret void
}`;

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
  const watched = new Set(usersFunctions(module));
  // The regions of library headers count towards the survey's end.
  for (const owner of new Set([...watched, ...module.usersOf(FORK)])) {
    const { body } = owner;
    for (const instruction of body.outsideHandlers) {
      const callee = calleeName(instruction);
      if (callee === FORK) {
        owner.insertBefore(
          instruction,
          `call void @__survey_fork(i32 ${locations.siteOf(instruction)})`,
        );
        owner.insertAfter(instruction, 'call void @__survey_join()');
      } else if (!watched.has(owner)) {
        continue;
      } else if (callee === '__kmpc_barrier') {
        owner.insertAfter(instruction, 'call void @__survey_barrier()');
      } else if (isMemoryAccess(instruction) && !body.isLocal(instruction.pointer)) {
        const { opcode, pointer, index } = instruction;
        // Where a pointer is read, the data behind it makes the traffic.
        if (opcode === 'load' && (instruction.type.text === 'ptr' || isScalar(pointer, body)))
          continue;
        const address = `%.address${index}`;
        owner.insertBefore(
          instruction,
          `${address} = ptrtoint ptr ${pointer.text} to i64`,
          opcode === 'load'
            ? `call void @.survey.read(i64 ${address})`
            : `call void @.survey.write(i64 ${address}, i32 ${locations.siteOf(instruction)})`,
        );
      }
    }
  }
  for (const hook of HOOKS) module.declare(`void @__survey_${hook} nounwind willreturn`);
  module.add(FILTERS);
}

/** A global, or a variable that a region shares. Reading it again and again brings nothing from memory. */
function isScalar(pointer: Value, body: Body): boolean {
  const source = body.definitionOf(pointer);
  return !source || (source.opcode === 'load' && localName(source.pointer).endsWith('.addr'));
}
