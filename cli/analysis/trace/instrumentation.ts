/**
 * Makes a program record where in the source it is, for the tracer. Each thread has two words. One
 * holds the site of its latest call into the runtime. The other holds the site of the first region
 * or task body that it has entered since the tracer cleared the word.
 */
import { NULL_GUARD_BYTES } from '../../../runtime-wasm/abi.js';
import type { Instrumentation } from '../../toolchain/context.js';
import { withoutNumber } from '../../toolchain/ir/analysis/clang-names.js';
import { Locations } from '../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';
import { calleeName } from '../../toolchain/ir/model/instructions.js';
import type { Module } from '../../toolchain/ir/model/module.js';

const WORDS = '@__omp_wasm_sites';
const BODY_WORD = `getelementptr (i32, ptr ${WORDS}, i64 1)`;

const TRACED_CALL =
  /^(__omp_wasm_fork_call|omp_set_(nest_)?lock|GOMP_|__kmpc_(for_static_init|dispatch_init|(cancel_)?barrier|critical|single|copyprivate|ordered|doacross_wait|omp_taskwait|omp_wait_deps|end_taskgroup))/;
const ENDS_WORK = /^__kmpc_(for_static_fini|dispatch_deinit|end_single)$/;

const DEFINITIONS = `
${WORDS} = weak thread_local(localexec) global [2 x i32] zeroinitializer
declare void @__trace_work_end() nounwind "wasm-import-module"="gomp" "wasm-import-name"="work_end"
declare void @__trace_single(i32) nounwind "wasm-import-module"="gomp" "wasm-import-name"="single_begin"
define weak i32 @omp_wasm_sites() nounwind {
  %address = ptrtoint ptr ${WORDS} to i32
  %shifted = sub i32 %address, ${NULL_GUARD_BYTES}
  ret i32 %shifted
}
`;

export function instrumentation(sites: Sites): Instrumentation {
  return {
    linkFlags: ['--export=omp_wasm_sites'],
    optimises: false,
    rewrite(module, texts, { runPasses }) {
      sites.addSource(texts);
      runPasses(module);
      recordSites(module, sites);
      return Promise.resolve(module);
    },
  };
}

function recordSites(module: Module, sites: Sites): void {
  const locations = new Locations(module, sites);
  for (const body of module.definitions.filter(({ name }) => isBody(name))) {
    body.insertAtEntry(
      `%.body = load i32, ptr ${BODY_WORD}`,
      '%.isFirst = icmp eq i32 %.body, 0',
      `%.site = select i1 %.isFirst, i32 ${locations.siteOf(body.header)}, i32 %.body`,
      `store i32 %.site, ptr ${BODY_WORD}`,
    );
  }
  const calls = module.callsTo((name) => TRACED_CALL.test(name) || ENDS_WORK.test(name));
  for (const { caller, call } of calls) {
    const [callee, funclet] = [calleeName(call), caller.body.funcletOf(call)];
    caller.insertBefore(
      call,
      ENDS_WORK.test(callee)
        ? `call void @__trace_work_end()${funclet}`
        : `store i32 ${locations.siteOf(call)}, ptr ${WORDS}`,
    );
    if (callee === '__kmpc_single' && call.result)
      caller.insertAfter(call, `call void @__trace_single(i32 ${call.result.text})${funclet}`);
  }
  module.add(DEFINITIONS);
}

/** Whether the function is the body of a region or a task. */
function isBody(name: string): boolean {
  return withoutNumber(name).endsWith('.omp_outlined') || name.startsWith('.omp_task_entry.');
}
