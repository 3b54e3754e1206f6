/** The world for runs of the user's own program: private copies of the files in its folder. */
import { inputSourceOf, type RunChoices } from './run-choices.js';
import { seedFrom } from './host-folder.js';
import { replayable, type RunConfig } from './recording.js';

const LIMITS = { outputBytes: 64 << 20, fileBytes: 1 << 30 };

export function localConfig(choices: RunChoices, defaultSeconds: number): RunConfig {
  return {
    args: ['program', ...(choices.args ?? [])],
    environment: choices.environment ?? {},
    openInput: replayable(inputSourceOf(choices.input)),
    ranks: choices.ranks,
    files: seedFrom(choices.cwd ?? '.'),
    limits: {
      ...LIMITS,
      seconds: choices.timeoutSeconds ?? defaultSeconds,
      memoryBytes: choices.memoryBytes,
    },
    signal: choices.signal,
  };
}
