/** Puts a job's files where the toolchain and the program find them. */
import type { BuildOptions } from '../../../toolchain/build.js';
import { createFile } from '../../../toolchain/host/files.js';
import { host, path } from '../../../toolchain/host/host.js';
import { FOLDERS } from '../folders.js';
import type { Job } from '../jobs.js';
import type { LabOutline } from '../site-data.js';

export function stageProject({ files, flags }: Job, lab: LabOutline | undefined): BuildOptions {
  const cwd = FOLDERS.project;
  host.files.remove(cwd);
  host.files.makeFolder(cwd);
  for (const { name, text } of [...files, ...(lab?.provided ?? [])]) {
    const file = path.resolve(cwd, name);
    if (!file.startsWith(`${cwd}/`)) throw new Error(`the file name ${name} cannot be used`);
    createFile(file, text);
  }
  return { cwd, sources: ['.'], flags };
}
