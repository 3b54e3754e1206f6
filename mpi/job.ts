/** Runs a program's ranks side by side, each with a supervisor of its own, and ends them together. */
import { allowManyListeners } from '../runtime-wasm/common/listeners.js';
import { engine } from '../runtime-wasm/engine.js';
import { TraceLog } from '../runtime-wasm/common/trace-log.js';
import { type Outcome, run, type RunOptions } from '../runtime-wasm/run.js';
import type { BlockedWait } from '../runtime-wasm/protocol.js';
import { describeJobDeadlock, onRank } from './endings.js';
import type { RankSetup } from './entry-points.js';
import { Network } from './network.js';
import { WholeLines } from './whole-lines.js';

type Result = Awaited<ReturnType<typeof run>>;

/**
 * How long the other ranks may still run after one fails. They often all exit at once, and only
 * one prints why.
 */
const GRACE_MILLISECONDS = 100;

const NO_INPUT = (): Promise<Uint8Array> => Promise.resolve(new Uint8Array(0));

class Job {
  private readonly network: Network;
  private readonly stopper = new AbortController();
  /** For each rank that still runs: its waits, if all its threads are blocked. */
  private readonly running = new Map<number, () => BlockedWait[] | undefined>();
  private readonly outputs: WholeLines[] = [];
  /** What ended the job early. */
  private cause: Outcome | undefined;
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly options: RunOptions,
    private readonly size: number,
  ) {
    this.network = new Network(size);
    allowManyListeners(this.stopper.signal);
    for (let rank = 0; rank < size; rank++) this.running.set(rank, () => undefined);
  }

  async run(): Promise<Result> {
    const { signal } = this.options;
    const abort = (): void => this.end({ kind: 'aborted' });
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    const settled = await Promise.allSettled(
      [...this.running.keys()].map((rank) => this.runRank(rank)),
    );
    signal?.removeEventListener('abort', abort);
    clearTimeout(this.graceTimer);
    // Flush only now: before all ranks have ended, an unfinished line could be joined to another
    // rank's.
    for (const lines of this.outputs)
      await lines.flush().catch((error: unknown) => this.end({ kind: 'output-failed', error }));
    const results = settled.map((each) => {
      if (each.status === 'rejected') throw each.reason;
      return each.value;
    });
    const failed = results.find(({ outcome }) => outcome.kind !== 'exit' || outcome.code !== 0);
    return {
      outcome: this.cause ?? failed?.outcome ?? { kind: 'exit', code: 0 },
      // The time is counted from when the last rank was ready, as the others wait for it in
      // MPI_Init.
      seconds:
        Math.max(...results.map(({ start = 0, seconds }) => start + seconds)) -
        Math.max(...results.map(({ start = 0 }) => start)),
      notes: new Set(results.flatMap(({ notes }) => [...notes])),
      teamSizes: [...new Set(results.flatMap(({ teamSizes }) => teamSizes))],
    };
  }

  private async runRank(rank: number): Promise<Result> {
    const { options, network, size } = this;
    const { terminal, traceLog } = options;
    const lines = new WholeLines((piece) => terminal.output({ ...piece, rank }));
    this.outputs.push(lines);
    const cores = engine.processors();
    try {
      const result = await run(
        {
          ...options,
          signal: this.stopper.signal,
          onNotice: rank === 0 ? options.onNotice : undefined,
          traceLog: rank === 0 ? traceLog : traceLog && new TraceLog(),
          terminal: {
            isInteractive: {
              ...terminal.isInteractive,
              stdin: rank === 0 && terminal.isInteractive.stdin,
            },
            input: rank === 0 ? () => lines.prompting(terminal.input) : NO_INPUT,
            output: (piece) => lines.write(piece),
          },
          peers: {
            setup: {
              rank,
              size,
              network: network.buffer,
              isOversubscribed: size > cores,
            } satisfies RankSetup,
            readNotifyCount: () => network.notifyCountOf(rank),
            onBlocked: (findWaits) => {
              this.running.set(rank, findWaits);
              this.lookForDeadlock();
            },
          },
        },
        Math.max(Math.floor(cores / size), 1),
      );
      this.running.delete(rank);
      this.afterRank(rank, result.outcome);
      return result;
    } catch (error) {
      this.stopper.abort();
      throw error;
    }
  }

  private afterRank(rank: number, outcome: Outcome): void {
    if (this.cause) return;
    const phase = this.network.phaseOf(rank);
    if (outcome.kind !== 'exit') {
      this.end(onRank(rank, outcome));
    } else if (
      phase === 'aborted' ||
      (outcome.code !== 0 && phase !== 'finalised' && this.running.size > 0)
    ) {
      const how = phase === 'aborted' ? 'called MPI_Abort' : 'ended before MPI_Finalize';
      this.options.onNotice?.(
        `omp-wasm: rank ${rank} ${how} with code ${outcome.code}, which ends the job\n`,
      );
      this.cause = outcome;
      this.graceTimer = setTimeout(() => this.stopper.abort(), GRACE_MILLISECONDS);
    } else {
      this.lookForDeadlock();
    }
  }

  /**
   * Each wait was reported before this call and is still in progress when it is checked, so there
   * was a moment when all ranks were blocked together.
   */
  private lookForDeadlock(): void {
    const waits = new Map<number, BlockedWait[]>();
    for (const [rank, findWaits] of this.running) {
      const rankWaits = findWaits();
      if (!rankWaits) return;
      waits.set(rank, rankWaits);
    }
    if (waits.size === 0) return;
    this.end({
      kind: 'deadlock',
      deadlock: describeJobDeadlock(waits, this.size, this.options.program.sections),
    });
  }

  private end(cause: Outcome): void {
    this.cause ??= cause;
    this.stopper.abort();
  }
}

export function runJob(options: RunOptions, ranks: number): Promise<Result> {
  return new Job(options, ranks).run();
}
