import type { Writer } from './writer.js';

/**
 * Copies code to the output with changes, from front to back. It records where the two drift apart,
 * so that a crash can be traced to the line tables, which describe the input.
 */
export class CodeEditor {
  /** The input before this position has been dealt with. */
  private copied: number;
  private markedInput: number;
  private markedOutput = 0;

  /**
   * @param start Where the code section's contents begin. DWARF counts from there.
   * @param offsets Gets the contents of `OFFSETS_SECTION`.
   */
  constructor(
    private readonly input: Uint8Array,
    start: number,
    readonly output: Writer,
    private readonly offsets: Writer,
  ) {
    this.copied = this.markedInput = start;
  }

  /** Returns the output, for whatever is to be inserted there. */
  copyUpTo(position: number): Writer {
    this.output.copy(this.input, this.copied, position);
    this.copied = position;
    return this.output;
  }

  /** Leaves out the input before `position`. The output from here on stands for what follows it. */
  resumeAt(position: number): void {
    const outputStep = this.output.length - this.markedOutput;
    const inputStep = position - this.markedInput;
    this.copied = position;
    if (inputStep === outputStep) return;
    this.offsets.unsigned(outputStep).unsigned(inputStep);
    this.markedInput = position;
    this.markedOutput = this.output.length;
  }
}
