/** This process's own standard streams, as a program's. The caller must listen for their errors. */
import tty from 'node:tty';
import type { Terminal } from '../supervisor/job.js';

export function processTerminal(): Terminal {
  let chunks: AsyncIterator<Uint8Array, undefined> | undefined;
  const isWindowsConsole = process.platform === 'win32' && tty.isatty(0);
  return {
    isInteractive: { stdin: tty.isatty(0), stdout: tty.isatty(1), stderr: tty.isatty(2) },
    // Input is not read until the program asks for it, so a shell loop around this command keeps
    // its input.
    async input() {
      chunks ??= process.stdin[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
      const bytes = (await chunks.next()).value ?? new Uint8Array(0);
      return isWindowsConsole ? asTypedOnLinux(bytes) : bytes;
    },
    output: ({ stream, bytes }) =>
      new Promise((resolve, reject) => {
        process[stream].write(bytes, (error) => (error ? reject(error) : resolve()));
      }),
  };
}

const [CARRIAGE_RETURN, CONTROL_Z] = [0x0d, 0x1a];

/** Windows's console ends each line with `\r\n`, and a line that starts with Ctrl-Z ends the input. */
export function asTypedOnLinux(line: Uint8Array): Uint8Array {
  return line[0] === CONTROL_Z
    ? new Uint8Array(0)
    : line.filter((byte) => byte !== CARRIAGE_RETURN);
}
