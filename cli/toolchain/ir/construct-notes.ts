/**
 * Makes a program tell the host of each OpenMP directive and routine that it reaches. Directives are
 * matched to instructions by their lines. The added calls touch none of the program's memory.
 */
import { firstLocated, isInLibrary, type Located, placesOf } from './analysis/debug-info.js';
import { readDirectives, shortPlace } from './directives.js';
import {
  calleeName,
  type Instruction,
  isCall,
  isLifetimeMarker,
  isMemoryAccess,
} from './model/instructions.js';
import type { Module } from './model/module.js';
import type { IrFunction } from './model/symbols.js';
import { quote } from './reader/lexer.js';

export const CONSTRUCT_NOTE = 'reached ';

const NOTE_ONCE = '@.omp_wasm.note_once';
const DEFINITION = `define internal void ${NOTE_ONCE}(ptr %flag, ptr %text) alwaysinline nounwind {
  %done = load i1, ptr %flag
  br i1 %done, label %after, label %first
first:
  store i1 true, ptr %flag
  call void @__note(ptr %text)
  br label %after
after:
  ret void
}`;

export function noteConstructs(module: Module, preprocessed: string): void {
  const placeOf = (located: Located): string => {
    const [place] = placesOf(module, located);
    return place ? shortPlace(place.file, place.line) : '';
  };
  const actions = module.definitions
    .filter((owner) => mayUseOpenMp(owner, module))
    .flatMap((owner) =>
      owner.body.instructions
        .filter(isAction)
        .map((action) => ({ owner, action, place: placeOf(action) })),
    );
  const linesWithCode = new Set(actions.map(({ place }) => place));
  const directives = new Map<string, string[]>();
  for (const { text, place, nextPlace } of readDirectives(preprocessed)) {
    // `atomic` and `simd` make no call of their own, so their statement stands for them.
    const key = linesWithCode.has(place) ? place : nextPlace;
    directives.set(key, [...(directives.get(key) ?? []), `${text} at ${place}`]);
  }

  const notes: string[] = [];
  for (const { owner, action, place } of actions) {
    const routines = isRoutine(calleeName(action)) ? [`${calleeName(action)} at ${place}`] : [];
    for (const text of [...(directives.get(place) ?? []), ...routines]) {
      const index = notes.includes(text) ? notes.indexOf(text) : notes.push(text) - 1;
      const operands = `ptr @.omp_wasm.noted${index}, ptr @.omp_wasm.note${index}`;
      owner.insertBefore(
        action,
        `call void ${NOTE_ONCE}(${operands})${owner.body.funcletOf(action)}`,
      );
    }
  }
  module.declare('void @__note(ptr) nounwind');
  for (const text of [...notes.map(defineNote), DEFINITION]) module.add(text);
  module.commit();
}

/** Most of a C++ module is the library's, of which only the parallel algorithms use OpenMP. */
function mayUseOpenMp(owner: IrFunction, module: Module): boolean {
  const [place] = placesOf(module, firstLocated(owner));
  if (!place || !isInLibrary(place)) return place !== undefined;
  return owner.mentions.some(({ name }) => name.startsWith('__kmpc_') || isRoutine(name));
}

function isRoutine(name: string): boolean {
  return name.startsWith('omp_');
}

/** What only running code has. A jump or a clean-up may carry the line of code that is skipped. */
function isAction(instruction: Instruction): boolean {
  if (!instruction.metadata.dbg || isLifetimeMarker(instruction)) return false;
  // clang puts this call at the function's start, with the line of the first directive that needs it.
  if (calleeName(instruction) === '__kmpc_global_thread_num') return false;
  return isCall(instruction) || isMemoryAccess(instruction);
}

function defineNote(text: string, index: number): string {
  const encoded = new TextEncoder().encode(`${CONSTRUCT_NOTE}${text}\0`);
  const bytes = Array.from(encoded, (byte) => String.fromCharCode(byte)).join('');
  return (
    `@.omp_wasm.noted${index} = internal global i1 false\n` +
    `@.omp_wasm.note${index} = private constant [${bytes.length} x i8] c${quote(bytes)}`
  );
}
