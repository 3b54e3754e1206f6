/** Describes a crash for a student: what happened, on which thread, and where. */
import { LIBRARY_PATH_PREFIX, NAME_CLASH_SUFFIX, STACK_OVERFLOW_FUNCTION } from '../abi.js';
import { Op } from '../binary/instructions.js';
import type { Section } from '../binary/sections.js';
import { type Fault, MAIN_THREAD_ID, type ThreadLocation } from '../protocol.js';
import { type Frame, SourceMap } from './source-map.js';
import { stubTarget } from './stub-names.js';

export interface Crash {
  cause: string;
  hint: string | undefined;
  /** Such as "thread 2". */
  thread: string;
  /** The frames of the user's code, innermost first. A recursion appears once. */
  frames: Frame[];
}

interface Explanation {
  cause: string;
  hint?: string;
}

const STACK_OVERFLOW = {
  cause: 'stack overflow',
  hint: 'look for endless recursion or a very large local array; OMP_STACKSIZE=64M gives every thread more stack',
};

const FIXED_STACK_OVERFLOW = {
  cause: STACK_OVERFLOW.cause,
  hint: 'look for endless recursion. A browser allows only some thousands of nested calls, whatever OMP_STACKSIZE says; if the program needs more, turn the recursion into a loop, or use omp-wasm run',
};

const BAD_FUNCTION_POINTER = { cause: 'a call through a function pointer that is null or invalid' };

/** Firefox has these words both for the memory and for the table of functions. */
const ANY_BOUNDS = 'index out of bounds';

/** The explanation of each trap, found by V8's or SpiderMonkey's message. */
const TRAPS: [RegExp, Explanation][] = [
  [/call stack|recursion/i, STACK_OVERFLOW],
  [
    /(memory access|^index) out of bounds/,
    {
      cause: 'invalid memory access (segmentation fault)',
      hint: 'look for a null or uninitialised pointer, or an index far outside its array',
    },
  ],
  [/(divide|remainder) by zero/, { cause: 'integer division by zero' }],
  [/divide result unrepresentable|^integer overflow$/, { cause: 'integer overflow in a division' }],
  [/unaligned/, { cause: 'an atomic operation on a misaligned address' }],
  [/table index|^null function$|call to null/, BAD_FUNCTION_POINTER],
  [
    /signature mismatch/,
    {
      cause: 'a call through a function pointer of the wrong type',
      hint: "gcc often allows this, but WebAssembly cannot; give the function the pointer's parameter and return types, such as int compare(const void *, const void *) for qsort, or void *work(void *) for a thread",
    },
  ],
  [
    /unreachable/,
    {
      cause: 'the program reached code that must never run (a trap)',
      hint: 'the compiler puts a trap where behaviour is sure to be undefined, as at the use of a null pointer',
    },
  ],
];

/** The functions that clang and the IR passes put between the user's functions. */
const GLUE = /^(\.omp_wasm\.|__omp_wasm_main|\.omp_task_(entry|privates)|\.omp\.)/;
export const MAX_FRAMES = 8;

/** @param hasFixedStack Whether the engine's own stack ignores OMP_STACKSIZE. */
export function describeFault(fault: Fault, sections: Section[], hasFixedStack = false): Crash {
  const map = new SourceMap(sections);
  const frames = framesOf(fault.stack, map);
  const trap =
    explainByFunction(frames[0]?.function ?? '', fault) ??
    (fault.kind === 'trap' ? explainTrap(fault, map, hasFixedStack) : undefined);
  return {
    cause: trap?.cause ?? fault.message.replaceAll('std::__1::', 'std::'),
    hint: trap?.hint,
    thread: nameThread(fault),
    frames: visibleFrames(frames),
  };
}

function explainTrap(
  { message, stack }: Fault,
  map: SourceMap,
  hasFixedStack: boolean,
): Explanation | undefined {
  if (message === ANY_BOUNDS) {
    const opcode = map.opcodeAt(placesOf(stack)[0]?.offset ?? 0);
    if (opcode === Op.callIndirect.opcode || opcode === Op.returnCallIndirect.opcode)
      return BAD_FUNCTION_POINTER;
  }
  const found = TRAPS.find(([pattern]) => pattern.test(message))?.[1];
  return found === STACK_OVERFLOW && hasFixedStack ? FIXED_STACK_OVERFLOW : found;
}

/** Some functions exist only to trap. */
function explainByFunction(innermost: string, { message }: Fault): Explanation | undefined {
  if (innermost === STACK_OVERFLOW_FUNCTION) return STACK_OVERFLOW;
  const target = stubTarget(innermost);
  if (target === undefined || !message.includes('unreachable')) return undefined;
  return {
    cause: `a call to '${nameFunction(target)}' with types that differ from those of its definition`,
    hint: 'declare the function, with the types of its parameters, before it is called',
  };
}

/** From the engine's stack trace. */
export function framesOf(stack: string, map: SourceMap): Frame[] {
  return placesOf(stack).flatMap(({ index, offset }) => map.framesAt(index, offset));
}

function placesOf(stack: string): { index: number; offset: number }[] {
  const places = new Set(stack.match(/wasm-function\[\d+\]:0x[\da-f]+/g));
  return [...places].map((place) => {
    const [index, offset] = place.match(/0x.+|\d+/g) ?? [];
    return { index: Number(index), offset: Number(offset) };
  });
}

export function nameThread({ teamMember, threadId }: ThreadLocation): string {
  if (teamMember !== undefined) return `thread ${teamMember}`;
  return threadId === MAIN_THREAD_ID ? 'the main thread' : `pthread ${threadId}`;
}

/** Keeps the user's frames, and the one library function that the user's code called. */
export function visibleFrames(frames: Frame[]): Frame[] {
  const real = frames.filter((frame) => !GLUE.test(frame.function) && !stubTarget(frame.function));
  const isUsers = (frame: Frame): boolean =>
    frame.file?.includes(LIBRARY_PATH_PREFIX.slice(1)) === false;
  const called = real[real.findIndex(isUsers) - 1];
  const shown = [
    ...(called && !called.function.startsWith('_') ? [{ function: called.function }] : []),
    ...real.filter(isUsers),
  ];
  const named = shown.map((frame: Frame) => ({ ...frame, function: nameFunction(frame.function) }));
  const distinct = new Map(named.map((frame) => [JSON.stringify(frame), frame]));
  return [...distinct.values()].slice(0, MAX_FRAMES);
}

function nameFunction(symbol: string): string {
  if (symbol.endsWith(NAME_CLASH_SUFFIX)) return symbol.slice(0, -NAME_CLASH_SUFFIX.length);
  if (/^__(main_argc_argv|main_void|original_main|void_main)\b/.test(symbol)) return 'main';
  if (symbol.startsWith('.omp_outlined')) return 'a task';
  if (symbol.startsWith('__omp_offloading_')) return 'a target region';
  const outer = /^(.+?)(?: \()?\.omp_outlined/.exec(symbol)?.[1];
  return outer
    ? `a parallel region of ${nameFunction(outer)}`
    : symbol.replaceAll('std::__1::', 'std::');
}
