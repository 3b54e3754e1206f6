/**
 * Builds whatever the cache lacks of the sysroot, and prints the paths of its archives.
 * For `npm pack`, `--ship` copies them into the package instead, and `--unship` removes the copies.
 * For an install from the sources, `--ship-c` adds what C programs need, so the first run need not wait.
 */
import fs from 'node:fs';
import path from 'node:path';
import { roundingLibrary } from '../cli/analysis/compare/evidence/rounding.js';
import { detector } from '../cli/analysis/diagnose/detector.js';
import { meterLibrary } from '../cli/analysis/predict/meter/instrument.js';
import { installHost } from '../cli/toolchain/host/host.js';
import { nodeHost } from '../cli/toolchain/host/node/node-host.js';
import { ensureLibrary, shippedSysroot } from '../cli/toolchain/sysroot/library.js';
import { sysrootProgress } from '../cli/commands/shared/progress.js';
import { ensureSysroot } from '../cli/toolchain/sysroot/sysroot.js';

async function buildAll(): Promise<string[]> {
  const options = { onProgress: sysrootProgress() };
  const archives = await ensureSysroot({ cxx: true, stubs: true, mpi: true }, options);
  return [
    ...archives,
    await ensureLibrary(detector(), options),
    await ensureLibrary(meterLibrary(), options),
    await ensureLibrary(roundingLibrary(), options),
  ];
}

function ship(archive: string): void {
  const copy = path.join(shippedSysroot(), path.basename(archive));
  if (copy !== archive) fs.cpSync(archive, copy);
}

/** The install goes on if this fails, as the first build tries again. */
async function shipForC(): Promise<void> {
  try {
    const parts = { cxx: false, stubs: true };
    (await ensureSysroot(parts, { onProgress: sysrootProgress() })).forEach(ship);
  } catch (error) {
    console.error(`omp-wasm: warning: the C library is not built yet: ${(error as Error).message}`);
  }
}

async function main(mode: string | undefined): Promise<void> {
  if (mode === '--ship-c') return shipForC();
  if (mode) fs.rmSync(shippedSysroot(), { recursive: true, force: true });
  if (mode === '--unship') return;
  const archives = await buildAll();
  for (const archive of archives) {
    if (mode === '--ship') ship(archive);
    else console.log(archive);
  }
}

installHost(nodeHost);
main(process.argv[2]).catch((error: unknown) => {
  console.error((error as Error).message);
  process.exitCode = 1;
});
