/** What a program's code shows, whichever parts of it a test runs. Places are as `shortPlace` writes them. */
import { REGION_ARGUMENT } from '../../../toolchain/ir/analysis/clang-names.js';
import { isInLibrary, type Located, placesOf } from '../../../toolchain/ir/analysis/debug-info.js';
import { shortPlace } from '../../../toolchain/ir/directives.js';
import { calleeName, type Instruction, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { globalName } from '../../../toolchain/ir/model/values.js';
import { path } from '../../../toolchain/host/host.js';

export interface RegionOutline {
  place: string;
  /** Those of the code inside it. */
  places: Set<string>;
  /** It indexes an array, reads a thread's own global, or calls a function, so it may use other code's results. */
  touchesData: boolean;
}

const RANDOM = /rand|_engine/;
const RUNTIME = /^(__kmpc_|__note$|omp_|llvm\.(?!threadlocal|mem))|\.omp_/;

export class Outline {
  readonly regions: RegionOutline[] = [];
  readonly tasks = new Set<string>();
  /** The regions whose `if` or `num_threads` is not a constant. */
  readonly conditional = new Set<string>();
  /** The code of `main` outside its regions. */
  readonly inMain = new Set<string>();
  /** Two threads that run the same code may compute different things: by their numbers, or at random. */
  threadsMayDiffer = false;

  /** @param excluded The last names of the files that it leaves out. */
  constructor(private readonly excluded: ReadonlySet<string> = new Set()) {}

  add(module: Module): void {
    const placesIn = (all: readonly Located[]): string[] =>
      all
        .flatMap((each) => placesOf(module, each).slice(0, 1))
        .filter((place) => !isInLibrary(place) && !this.excluded.has(path.basename(place.file)))
        .map(({ file, line }) => shortPlace(file, line));
    const callsTo = (...names: string[]): Extract<Instruction, { args: unknown }>[] =>
      module.callsTo((name) => names.includes(name)).map(({ call }) => call);

    for (const fork of callsTo('__kmpc_fork_call')) {
      const owners = withGenerated(module, globalName(fork.args[REGION_ARGUMENT]?.value));
      const code = owners.flatMap(({ body }) => body.instructions);
      for (const place of placesIn([fork]))
        this.regions.push({
          place,
          places: new Set(placesIn(code)),
          touchesData: code.some(isData),
        });
    }
    for (const place of placesIn(callsTo('__kmpc_omp_task', '__kmpc_omp_task_with_deps')))
      this.tasks.add(place);
    const sizes = callsTo('__kmpc_push_num_threads').filter(
      ({ args }) => args.at(-1)?.value.kind !== 'integer',
    );
    for (const place of placesIn([...callsTo('__kmpc_serialized_parallel'), ...sizes]))
      if (this.regions.some((region) => region.place === place)) this.conditional.add(place);
    const mains = module.definitions.filter(({ name }) =>
      /^(__original_)?main$|^__main_/.test(name),
    );
    for (const place of placesIn(mains.flatMap(({ body }) => body.instructions)))
      this.inMain.add(place);
    this.threadsMayDiffer ||=
      callsTo('omp_get_thread_num', 'omp_get_ancestor_thread_num', '__kmpc_masked').length > 0 ||
      module.functions.some(({ name }) => RANDOM.test(name));
  }
}

/** A region's function, and those that clang made for the tasks and regions inside it. */
function withGenerated(module: Module, first: string | undefined): IrFunction[] {
  const names = new Set([first]);
  for (const each of names) {
    for (const { name } of module.function(each)?.mentions ?? [])
      if (name.includes('.omp_')) names.add(name);
  }
  return [...names].flatMap((name) => module.function(name) ?? []);
}

function isData(instruction: Instruction): boolean {
  if (isCall(instruction)) return !RUNTIME.test(calleeName(instruction));
  return (
    instruction.opcode === 'getelementptr' &&
    instruction.indices.some(({ value }) => value.kind !== 'integer')
  );
}
