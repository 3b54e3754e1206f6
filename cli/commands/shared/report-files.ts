/** Writes reports to the files that the user named. The name `-` means standard output. */
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { prepareFile, saveFile } from '../../support/save-file.js';
import { checkOutputName } from '../../harness/module-files.js';

export const JSON_OPTION = {
  read: nonEmptyText,
  describe: 'Write the report as JSON to this file; - is standard output',
} as const;

/**
 * Checks that the reports can be written, so that a long run is not wasted.
 * @param inputs Files that no report may replace.
 */
export function prepareReportFiles(wanted: (string | undefined)[], inputs: string[] = []): void {
  const files = wanted.filter((file) => file !== undefined);
  if (new Set(files.map((file) => path.resolve(file))).size < files.length)
    throw new UsageError('two reports cannot go to the same place');
  for (const file of files) {
    if (inputs.some((input) => path.resolve(input) === path.resolve(file)))
      throw new UsageError(`${file} is among the reports to read, and will not be overwritten`);
    if (file === '-') continue;
    checkOutputName(file);
    prepareFile(file);
  }
}

export async function writeReport(file: string, text: string | Uint8Array): Promise<void> {
  if (file === '-') await print('stdout', text);
  else saveFile(file, text);
}

export function print(stream: 'stdout' | 'stderr', text: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process[stream].write(text, () => resolve()));
}
