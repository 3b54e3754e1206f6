/**
 * Moves the program's output from the ring buffer to a sink, no faster than the sink accepts it.
 */
import type { OutputPiece, OutputRing } from '../common/output-ring.js';

/** Settles once the bytes are taken. */
export type OutputSink = (piece: OutputPiece) => Promise<void>;

/** While output flows, the ring is polled: a message for each line would cost more than the line. */
const POLL_MILLISECONDS = 2;

export class OutputPump {
  private pumping: Promise<void> | undefined;
  private endDelay: (() => void) | undefined;
  private isFinishing = false;

  constructor(
    private readonly ring: OutputRing,
    private readonly sink: OutputSink,
    private readonly onError: (error: unknown) => void,
  ) {}

  wake(): void {
    this.endDelay?.();
    this.pumping ??= this.pump().catch(this.onError);
  }

  /** Delivers what is left, and then `last`. */
  async finish(last: OutputPiece | undefined): Promise<void> {
    this.isFinishing = true;
    this.wake();
    await this.pumping;
    if (last) await this.sink(last).catch(this.onError);
  }

  private async pump(): Promise<void> {
    for (;;) {
      // This also lets `wake` store the promise before the end below clears it.
      await Promise.resolve();
      const pieces = this.ring.read();
      if (pieces.length === 0 && this.ring.requestNotification()) break;
      const delay = this.delay();
      for (const piece of pieces) await this.sink(piece);
      await delay;
    }
    this.pumping = undefined;
  }

  private delay(): Promise<void> | undefined {
    if (this.isFinishing) return undefined;
    return new Promise((resolve) => {
      this.endDelay = resolve;
      setTimeout(resolve, POLL_MILLISECONDS);
    });
  }
}
