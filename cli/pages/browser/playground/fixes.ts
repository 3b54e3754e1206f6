/** Applies the fixes of a diagnosis. They were checked together, so they are applied together. */
import { editedTexts } from '../../../analysis/diagnose/fixes/changes.js';
import type { Finding, LineChange } from '../../../analysis/diagnose/report.js';
import { distinctBy } from '../../../support/group-by.js';
import type { TextFile } from '../../playground/site-data.js';

/** A line that several fixes change is in each of them, with all their changes made. */
export function changesOf(findings: Finding[]): LineChange[] {
  const changes = findings.flatMap(({ fix }) => fix?.changes ?? []);
  return distinctBy(changes, ({ file, line }) => `${line} ${file}`).sort(
    (left, right) => left.file.localeCompare(right.file) || left.line - right.line,
  );
}

/** Undefined unless every line is in these files, and is still as it was diagnosed. */
export function applyChanges(files: TextFile[], changes: LineChange[]): TextFile[] | undefined {
  const linesOf = (file: string): string[] =>
    files.find(({ name }) => name === file)?.text.split('\n') ?? [];
  if (changes.some(({ file, line, before }) => linesOf(file)[line - 1] !== before))
    return undefined;
  const texts = new Map(Object.entries(editedTexts(changes, linesOf)));
  return files.map(({ name, text }) => ({ name, text: texts.get(name) ?? text }));
}
