/**
 * Passes one rank's output on in whole lines, so that the lines of different ranks are not mixed.
 */
import type { OutputPiece } from '../runtime-wasm/common/output-ring.js';
import type { OutputSink } from '../runtime-wasm/supervisor/output-pump.js';

const NEWLINE = 0x0a;
const LONGEST_HELD_BYTES = 1 << 20;

export class WholeLines {
  private readonly held = { stdout: [] as OutputPiece[], stderr: [] as OutputPiece[] };
  private heldBytes = 0;
  private isPrompting = false;

  constructor(private readonly sink: OutputSink) {}

  async write(piece: OutputPiece): Promise<void> {
    const { stream, bytes } = piece;
    const isUrgent = this.isPrompting || this.heldBytes > LONGEST_HELD_BYTES;
    const end = isUrgent ? bytes.length : bytes.lastIndexOf(NEWLINE) + 1;
    const ready =
      end > 0 ? [...this.held[stream].splice(0), { ...piece, bytes: bytes.subarray(0, end) }] : [];
    if (end < bytes.length) this.held[stream].push({ ...piece, bytes: bytes.subarray(end) });
    this.heldBytes = (end > 0 ? 0 : this.heldBytes) + bytes.length - end;
    await this.pass(ready);
  }

  flush(): Promise<void> {
    return this.pass([...this.held.stdout.splice(0), ...this.held.stderr.splice(0)]);
  }

  /** A prompt has no newline, and must be seen while the rank waits for its answer. */
  async prompting<Result>(read: () => Promise<Result>): Promise<Result> {
    this.isPrompting = true;
    // If the output has failed, the next write reports it and ends the run.
    this.flush().catch(() => {});
    return read().finally(() => (this.isPrompting = false));
  }

  /** All at once, so that no other rank's piece comes between. */
  private async pass(pieces: OutputPiece[]): Promise<void> {
    await Promise.all(pieces.map(this.sink));
  }
}
