/** The terminal of a program that the page runs: output goes to the page, and input comes from it. */
import { CappedOutput } from '../../../../runtime-wasm/browser/capped-output.js';
import type { Terminal } from '../../../../runtime-wasm/supervisor/job.js';
import { inputSourceOf } from '../../../harness/run-choices.js';
import { encodeUtf8 } from '../../../toolchain/host/bytes.js';
import type { JobEvent } from '../jobs.js';

export class PageTerminal implements Terminal {
  readonly isInteractive: Terminal['isInteractive'];
  private readonly capped: CappedOutput;
  private readonly readPrepared: Terminal['input'];
  private onInput: ((text: string) => void) | undefined;

  /** @param prepared All of the input. If it is empty, the user is asked as the program reads. */
  constructor(
    prepared: string,
    private readonly send: (event: JobEvent) => void,
  ) {
    // As at a terminal, each line then comes out when it is printed.
    this.isInteractive = { stdin: prepared === '', stdout: true, stderr: true };
    this.readPrepared = inputSourceOf(prepared);
    this.capped = new CappedOutput((pieces) => send({ kind: 'output', pieces }));
  }

  readonly input = async (): Promise<Uint8Array> => {
    if (!this.isInteractive.stdin) return this.readPrepared();
    // The prompt must show before the question.
    this.capped.flush();
    this.send({ kind: 'input-wanted' });
    return encodeUtf8(await new Promise<string>((resolve) => (this.onInput = resolve)));
  };

  readonly output: Terminal['output'] = (piece) => {
    this.capped.add(piece);
    return Promise.resolve();
  };

  readonly notice = (text: string): void => {
    this.capped.add({ stream: 'stderr', bytes: encodeUtf8(text) });
  };

  answer(text: string): void {
    this.onInput?.(text);
  }

  finish(): void {
    this.capped.finish();
  }
}
