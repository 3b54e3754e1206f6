/** Puts a job's files where the toolchain and the program find them. */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { dataFilesOf } from '../../../grading/judging/provided/provided-files.js';
import { stage } from '../../../grading/judging/staging.js';
import { unpackLab } from '../../../grading/published/lab-bytes.js';
import type { BuildOptions } from '../../../toolchain/build.js';
import { createFile } from '../../../toolchain/host/files.js';
import { host, path } from '../../../toolchain/host/host.js';
import { FOLDERS } from '../folders.js';
import type { Job } from '../jobs.js';

/** @param lab With it, the files are built with the teacher's, exactly as for Check. */
export function stageProject(
  { files, flags }: Job,
  lab: Uint8Array | undefined,
): BuildOptions & { cwd: string } {
  const folder = FOLDERS.project;
  const outside = files.find(({ name }) => !path.resolve(folder, name).startsWith(`${folder}/`));
  if (outside) throw new UsageError(`the file name ${outside.name} cannot be used`);
  host.files.remove(folder);
  host.files.makeFolder(folder);
  if (!lab) {
    for (const { name, text } of files) createFile(path.join(folder, name), text);
    return { cwd: folder, sources: ['.'], flags };
  }
  const { spec } = unpackLab(lab);
  const { options } = stage(
    folder,
    new Map(files.map(({ name, text }) => [name, Buffer.from(text)])),
    spec,
  );
  const { cwd = folder } = options;
  for (const [name, read] of dataFilesOf(spec.teacherCode))
    createFile(path.join(cwd, name), read());
  return { ...options, cwd, flags };
}
