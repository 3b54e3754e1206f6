import { roundingLibrary } from '../../analysis/compare/evidence/rounding.js';
import { detector } from '../../analysis/diagnose/detector.js';
import { meterLibrary } from '../../analysis/predict/meter/instrument.js';
import type { Library } from '../../toolchain/sysroot/library.js';
import { sysrootLibraries } from '../../toolchain/sysroot/sysroot.js';

/** Every library that a build may ask for. */
export function allLibraries(): Library[] {
  const sysroot = sysrootLibraries({ cxx: true, stubs: true, mpi: true });
  return [...sysroot, detector(), meterLibrary(), roundingLibrary()];
}
