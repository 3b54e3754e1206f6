/**
 * Builds whatever the cache lacks of the sysroot, and prints the paths of its archives.
 * For `npm pack`, `--ship` copies them into the package instead, and `--unship` removes the copies.
 */
import fs from 'node:fs';
import path from 'node:path';
import { detector } from '../cli/analysis/diagnose/detector.js';
import { ensureLibrary, SHIPPED_SYSROOT } from '../cli/toolchain/sysroot/library.js';
import { sysrootProgress } from '../cli/commands/shared/progress.js';
import { ensureSysroot } from '../cli/toolchain/sysroot/sysroot.js';

async function buildAll(): Promise<string[]> {
  const options = { onProgress: sysrootProgress() };
  const archives = await ensureSysroot({ cxx: true, stubs: true, mpi: true }, options);
  return [...archives, await ensureLibrary(detector(), options)];
}

async function main(mode: string | undefined): Promise<void> {
  if (mode) fs.rmSync(SHIPPED_SYSROOT, { recursive: true, force: true });
  if (mode === '--unship') return;
  const archives = await buildAll();
  for (const archive of archives) {
    if (mode === '--ship') fs.cpSync(archive, path.join(SHIPPED_SYSROOT, path.basename(archive)));
    else console.log(archive);
  }
}

main(process.argv[2]).catch((error: unknown) => {
  console.error((error as Error).message);
  process.exitCode = 1;
});
