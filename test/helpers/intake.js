import path from 'node:path';
import { intakeOf } from '../../cli/grading/intake/contents.ts';
import { findClass } from '../../cli/grading/intake/submissions.ts';
import { zip } from './archives.js';
import { folderWith } from './omp-wasm.js';

/** What intake makes of `place` among these files, with no judging. `lab.yaml` is the teacher's. */
export async function takeIn(files, place = '.', layout = undefined) {
  const root = folderWith(files);
  const teacherFiles = [path.join(root, 'lab.yaml')];
  const { submissions, unused } = await findClass(path.join(root, place), layout, teacherFiles);
  const rows = [];
  for (const submission of submissions) {
    const { contents, ...notes } = await intakeOf(submission, teacherFiles);
    rows.push({
      ...submission,
      ...notes,
      names: [...contents.keys()],
      files: Object.fromEntries([...contents].map(([name, bytes]) => [name, `${bytes}`])),
      unused: Object.fromEntries(notes.unused.map(({ file, reason }) => [file, reason])),
    });
  }
  return Object.defineProperty(rows, 'unused', { value: unused });
}

export const takeInZip = (files, layout) =>
  takeIn({ 'export.zip': Buffer.isBuffer(files) ? files : zip(files) }, 'export.zip', layout);

export async function takeInOne(files) {
  const inFolder = Object.entries(files).map(([name, bytes]) => [`student-1/${name}`, bytes]);
  return (await takeIn(Object.fromEntries(inFolder), '.', 'class'))[0];
}
