/** Writing reports where the user asked. `-` is standard output. */
import { prepareFile, saveFile } from '../../support/save-file.js';
import { checkOutputName } from './module-files.js';

/** Finds out before a long run that its report could not be written. */
export function prepareReportFile(file: string): void {
  if (file === '-') return;
  checkOutputName(file);
  prepareFile(file);
}

export async function writeReport(file: string, text: string): Promise<void> {
  if (file === '-') await print('stdout', text);
  else saveFile(file, text);
}

export function print(stream: 'stdout' | 'stderr', text: string): Promise<void> {
  return new Promise((resolve) => process[stream].write(text, () => resolve()));
}
