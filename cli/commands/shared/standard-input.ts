/** Standard input for `compare`, `diagnose` and `predict`, which hide the program's output. */
import { processTerminal } from '../../../runtime-wasm/node/terminal.js';
import type { InputSource } from '../../../runtime-wasm/wasi/descriptor.js';
import { say } from './messages.js';
import { showStatus } from './progress.js';

/** The user cannot see the program's prompts, so `prompt` is shown when it reads from a keyboard. */
export function standardInput(prompt: string): InputSource {
  const { input, isInteractive } = processTerminal();
  return () => {
    showStatus('');
    if (isInteractive.stdin) say(prompt);
    return input();
  };
}
