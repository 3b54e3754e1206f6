/**
 * V8's flags. While one differs from its default, Node compiles its own code anew for each worker,
 * which doubles a worker's start. So they are set as late and as briefly as can be.
 */
const NODE = Number(process.versions.node.split('.')[0]);

/** Later versions of V8 ignore the compilation hints section that our modules have. */
const TAKES_HINTS = NODE <= 24;
const USES_BASELINE = NODE <= 22;
/** Maglev compiles JavaScript cheaply, and nearly as well as the top tier. */
const HAS_MIDDLE_TIER = NODE >= 24;

/** Each with the flag that undoes it. They are undone in reverse order. */
const RUNNING_FLAGS: [string, string][] = [
  // Deoptimising needs the baseline compiler's frames: without them V8 aborts.
  ...(NODE >= 25 ? [['--no-wasm-deopt', '--wasm-deopt'] as [string, string]] : []),
  ...(USES_BASELINE ? [] : [['--no-liftoff', '--liftoff'] as [string, string]]),
];

/**
 * How much a function runs before V8 optimises it. Optimising the shim takes a core from the team,
 * and pays only after thousands of regions. Optimising the toolchain pays only for a large program.
 */
const INTERRUPT_BUDGET =
  NODE === 20
    ? { flag: '--interrupt-budget', usual: 67584, raised: 500000 }
    : { flag: '--invocation-count-for-turbofan', usual: 3000, raised: 100000 };

/** Every command loads this file, and `node:v8` is slow to load. */
const setFlag = (flag: string): void =>
  process.getBuiltinModule('node:v8').setFlagsFromString(flag);

let isBudgetRaised = false;
let isInBriefWork = false;
let startingWorkers = 0;
let running = 0;
let runningForeign = 0;

export function compileModule(bytes: Uint8Array): Promise<WebAssembly.Module> {
  if (TAKES_HINTS) setFlag('--experimental-wasm-compilation-hints');
  const module = WebAssembly.compile(bytes as BufferSource);
  if (TAKES_HINTS) setFlag('--no-experimental-wasm-compilation-hints');
  // Node 24 would end the process while only V8's compiling threads have work.
  const keepAlive = setInterval(() => {}, 1000);
  return module.finally(() => clearInterval(keepAlive));
}

/** For a large module that is known to be valid. Each function is checked only when it is first called. */
export function compileTrustedModule(bytes: Uint8Array): WebAssembly.Module {
  setFlag('--wasm-lazy-validation');
  try {
    return new WebAssembly.Module(bytes as BufferSource);
  } finally {
    setFlag('--no-wasm-lazy-validation');
  }
}

/**
 * Call just before a program begins. Returns what to call once it has ended.
 * A foreign module runs without the baseline compiler: it has no hints, and in Node 20 that
 * compiler's code can lose a local variable across `memory.atomic.wait32`.
 */
export function tuneEngine(isForeign: boolean): () => void {
  if (running++ === 0) for (const [flag] of RUNNING_FLAGS) setFlag(flag);
  setInterruptBudget();
  const dropsBaseline = isForeign && USES_BASELINE;
  if (dropsBaseline && runningForeign++ === 0) setFlag('--no-liftoff');
  return () => {
    if (dropsBaseline && --runningForeign === 0) setFlag('--liftoff');
    if (--running > 0) return;
    setInterruptBudget();
    for (const [, undo] of RUNNING_FLAGS.toReversed()) setFlag(undo);
  };
}

/** Call as a worker starts. Returns what to call, once or more, when it is ready or has ended. */
export function noteStartingWorker(): () => void {
  let isStarting = true;
  startingWorkers++;
  setInterruptBudget();
  return () => {
    if (isStarting) startingWorkers--;
    isStarting = false;
    setInterruptBudget();
  };
}

/** Runs synchronous work that is usually over before optimising its code would pay. */
export function runBriefWork<Result>(work: () => Result): Result {
  isInBriefWork = true;
  setInterruptBudget();
  try {
    return work();
  } finally {
    isInBriefWork = false;
    setInterruptBudget();
  }
}

/** Unlike the other flags, this one may change while a program runs. */
function setInterruptBudget(): void {
  const pays = NODE === 20 ? running > 0 || isInBriefWork : HAS_MIDDLE_TIER && running > 0;
  const raises = pays && startingWorkers === 0;
  if (raises === isBudgetRaised) return;
  isBudgetRaised = raises;
  setFlag(`${INTERRUPT_BUDGET.flag}=${INTERRUPT_BUDGET[raises ? 'raised' : 'usual']}`);
}
