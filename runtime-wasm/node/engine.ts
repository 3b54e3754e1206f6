/**
 * V8's flags. While one differs from its default, Node compiles its own code anew for each worker,
 * which doubles a worker's start. So they are set as late and as briefly as can be.
 */
import v8 from 'node:v8';

const NODE = Number(process.versions.node.split('.')[0]);

/** Later versions of V8 ignore the compilation hints section that our modules have. */
const TAKES_HINTS = NODE <= 22;

/** Each with the flag that undoes it. They are undone in reverse order. */
const RUNNING_FLAGS: [string, string][] = [
  // Deoptimising needs the baseline compiler's frames: without them V8 aborts.
  ...(NODE >= 25 ? [['--no-wasm-deopt', '--wasm-deopt'] as [string, string]] : []),
  ...(TAKES_HINTS ? [] : [['--no-liftoff', '--liftoff'] as [string, string]]),
  // Optimising the shim takes a core from the team, and pays only after thousands of regions.
  ...(NODE === 20
    ? [['--interrupt-budget=500000', '--interrupt-budget=67584'] as [string, string]]
    : []),
];

let running = 0;
let runningForeign = 0;

export function compileModule(bytes: Uint8Array): Promise<WebAssembly.Module> {
  if (TAKES_HINTS) v8.setFlagsFromString('--experimental-wasm-compilation-hints');
  const module = WebAssembly.compile(bytes as BufferSource);
  if (TAKES_HINTS) v8.setFlagsFromString('--no-experimental-wasm-compilation-hints');
  return module;
}

/**
 * Call just before a program begins. Returns what to call once it has ended.
 * A foreign module runs without the baseline compiler: it has no hints, and in Node 20 that
 * compiler's code can lose a local variable across `memory.atomic.wait32`.
 */
export function tuneEngine(isForeign: boolean): () => void {
  if (running++ === 0) for (const [flag] of RUNNING_FLAGS) v8.setFlagsFromString(flag);
  const dropsBaseline = isForeign && TAKES_HINTS;
  if (dropsBaseline && runningForeign++ === 0) v8.setFlagsFromString('--no-liftoff');
  return () => {
    if (dropsBaseline && --runningForeign === 0) v8.setFlagsFromString('--liftoff');
    if (--running > 0) return;
    for (const [, undo] of RUNNING_FLAGS.toReversed()) v8.setFlagsFromString(undo);
  };
}
