/** This process's own standard streams, as a program's. The caller must listen for their errors. */
import tty from 'node:tty';
import type { Terminal } from '../supervisor/job.js';

export function processTerminal(): Terminal {
  let chunks: AsyncIterator<Uint8Array, undefined> | undefined;
  return {
    isInteractive: { stdin: tty.isatty(0), stdout: tty.isatty(1), stderr: tty.isatty(2) },
    // Input is not read until the program asks for it, so a shell loop around this command keeps
    // its input.
    async input() {
      chunks ??= process.stdin[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
      return (await chunks.next()).value ?? new Uint8Array(0);
    },
    output: ({ stream, bytes }) =>
      new Promise((resolve, reject) => {
        process[stream].write(bytes, (error) => (error ? reject(error) : resolve()));
      }),
  };
}
