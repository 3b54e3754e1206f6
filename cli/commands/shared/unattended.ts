/** What the commands that run a program without showing its output have in common. */
import { processTerminal } from '../../../runtime-wasm/node/terminal.js';
import type { InputSource } from '../../../runtime-wasm/wasi/descriptor.js';
import { say } from './messages.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { showStatus } from './progress.js';

export const JSON_OPTION = {
  type: 'string',
  coerce: nonEmptyText('--json'),
  describe: 'Write the report to this file; - is standard output',
} as const;

/** The program's own prompts are not shown, so a person at the keyboard needs one from us. */
export function standardInput(prompt: string): InputSource {
  const { input, isInteractive } = processTerminal();
  return () => {
    showStatus('');
    if (isInteractive.stdin) say(prompt);
    return input();
  };
}
