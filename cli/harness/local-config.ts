/**
 * The configuration for runs of the user's program: each run gets private copies of the folder's
 * files.
 */
import { inputSourceOf, type RunChoices } from './run-choices.js';
import { entriesOf } from './host-folder.js';
import { replayable, type RunConfig } from './recording.js';

const LIMITS = { outputBytes: 64 << 20, fileBytes: 1 << 30 };

export function localConfig(choices: RunChoices, defaultSeconds: number): RunConfig {
  return {
    args: ['program', ...(choices.args ?? [])],
    environment: choices.environment ?? {},
    openInput: replayable(inputSourceOf(choices.input)),
    ranks: choices.ranks,
    files: entriesOf(choices.cwd ?? '.'),
    limits: {
      ...LIMITS,
      seconds: choices.timeoutSeconds ?? defaultSeconds,
      memoryBytes: choices.memoryBytes,
    },
    signal: choices.signal,
  };
}
