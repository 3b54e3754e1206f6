/**
 * Builds a program so that it counts its work. The counting is added to the linked module, so the
 * optimiser treats the program as in any other build, and the libraries' work counts too.
 */
import { METERED_OFFSETS_SECTION } from '../../../../runtime-wasm/abi.js';
import {
  countImportedFunctions,
  MODULE_HEADER,
  openSection,
  readNames,
  readSections,
  type Section,
  SectionId,
} from '../../../../runtime-wasm/binary/sections.js';
import { readFunctionTypeIndices, readTypes } from '../../../../runtime-wasm/binary/types.js';
import { Writer } from '../../../../runtime-wasm/binary/writer.js';
import { host, path } from '../../../toolchain/host/host.js';
import type { Instrumentation } from '../../../toolchain/context.js';
import { optionalLibrary } from '../../../toolchain/sysroot/guest.js';
import type { Library } from '../../../toolchain/sysroot/library.js';
import { ToolchainError } from '../../../toolchain/toolchain-error.js';
import { CodeEditor } from '../../../../runtime-wasm/binary/code-editor.js';
import {
  CACHE_BYTES,
  MANY_WRITES,
  SET_SAMPLING,
  SURVEY_END,
  SURVEY_NOTE,
} from '../memory/settings.js';
import { FunctionMeter, type MeterIndices } from './function-meter.js';

/** What the events call the lock of `rand`. No object has so low an address. */
export const GENERATOR_LOCK = 3;

// prettier-ignore
const WRAPPED = [
  '__linux_futex', '__kmpc_for_static_fini', '__kmpc_end_single', '__kmpc_flush', 'pthread_mutex_lock',
  'pthread_mutex_unlock', 'rand', 'random', '__kmpc_omp_task_alloc', '__kmpc_omp_task', '__kmpc_omp_taskwait',
  '__kmpc_omp_task_begin_if0', '__kmpc_omp_task_complete_if0',
];
const KEPT = ['__meter_tick', '__meter_poll', '__meter_atomic', '__meter_end_turn'];
/** OpenMP's runtime has stated costs, and the meter's own code has none. */
const UNCOUNTED = /^(__kmpc_|__omp_wasm_|__openmp_|omp_|GOMP_|__wrap_|__meter_|__survey_|__wasm_)/;
/** How the names start of the functions that the linker writes. */
const LINKERS = '__wasm_';

export function meterLibrary(): Library {
  const folder = path.join(host.folder('package'), 'cli', 'analysis', 'predict', 'guest');
  return optionalLibrary('meter', 'the work meter', folder, [
    `-DGENERATOR_LOCK=${GENERATOR_LOCK}`,
    `-DCACHE_BYTES=${CACHE_BYTES}`,
    `-DMANY_WRITES=${MANY_WRITES}`,
    `-DSET_SAMPLING=${SET_SAMPLING}`,
    `-DSURVEY_END="${SURVEY_END}"`,
    `-DSURVEY_NOTE="${SURVEY_NOTE}"`,
    '-Wno-unused-parameter',
  ]);
}

export function metering(): Instrumentation {
  return {
    library: meterLibrary(),
    linkFlags: [
      ...WRAPPED.map((name) => `--wrap=${name}`),
      // wasm-ld does not fetch a function that only its wrapper calls.
      ...[...WRAPPED.filter((name) => !name.startsWith('__')), ...KEPT].map(
        (name) => `--undefined=${name}`,
      ),
      '--export=omp_wasm_take_work',
      '--export=omp_wasm_site',
    ],
    optimises: false,
    rewrite(module, _texts, { runPasses }) {
      runPasses(module);
      return Promise.resolve(module);
    },
    finish: meterModule,
  };
}

function meterModule(module: Uint8Array, programFunctions: Set<number>): Uint8Array {
  const sections = readSections(module);
  const [output, offsets] = [new Writer().raw(MODULE_HEADER), new Writer()];
  for (const section of sections) {
    output.byte(section.id).sized(() => {
      if (section.id === SectionId.custom) output.name(section.name);
      if (section.id !== SectionId.code) output.raw(section.open().rest());
      else meterCode(sections, new CodeEditor(module, 0, output, offsets), programFunctions);
    });
  }
  output
    .byte(SectionId.custom)
    .sized(() => output.name(METERED_OFFSETS_SECTION).raw(offsets.finish()));
  return output.finish();
}

function meterCode(sections: Section[], editor: CodeEditor, programFunctions: Set<number>): void {
  const { functions, globals } = readNames(sections);
  const indices: MeterIndices = {
    work: indexOf(globals, '__meter_work'),
    site: indexOf(globals, '__meter_site'),
    tick: indexOf(functions, '__meter_tick'),
    poll: indexOf(functions, '__meter_poll'),
    atomic: indexOf(functions, '__meter_atomic'),
  };
  const [types, typeIndices] = [readTypes(sections), readFunctionTypeIndices(sections)];
  const first = countImportedFunctions(sections);
  const isProgram = (index: number): boolean =>
    programFunctions.has(index - first) && !functions.get(index)?.startsWith(LINKERS);
  const input = openSection(sections, SectionId.code);
  editor.output.unsigned(input?.unsigned() ?? 0);
  for (let index = first; input && index < typeIndices.length; index++) {
    const body = input.part(input.unsigned());
    const parameterCount = types[typeIndices[index] ?? 0]?.parameters.length ?? 0;
    editor.output.sized(() => {
      editor.resumeAt(body.position);
      if (!isProgram(index) && UNCOUNTED.test(functions.get(index) ?? ''))
        editor.copyUpTo(body.end);
      else new FunctionMeter({ editor, indices, isProgram }, index, body).run(parameterCount);
    });
  }
}

function indexOf(names: Map<number, string>, wanted: string): number {
  for (const [index, name] of names) if (name === wanted) return index;
  throw new ToolchainError(`the metered module lacks ${wanted}`);
}
