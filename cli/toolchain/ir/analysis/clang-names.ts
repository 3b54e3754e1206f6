/** The names that clang gives to what it generates. Each has a `.` or a `__`, so none is a user's. */
import type { Value } from '../model/values.js';

/** Where a fork has the region's function. The captured values follow it. */
export const REGION_ARGUMENT = 2;
/** A region's function takes two thread numbers, and then the captured values. */
export const LEADING_PARAMETERS = 2;

/** The body of a `parallel` or `teams` construct. */
export function isOutlinedRegion(name: string): boolean {
  return name.includes('.omp_outlined');
}

/** The body of a `target` construct. A region inside one has its name, and a suffix after a `.`. */
export function isTargetRegion(name: string): boolean {
  return name.startsWith('__omp_offloading_') && !name.includes('.');
}

/** LLVM tells locals of the same name apart by a number at the end. */
export function withoutNumber(name: string): string {
  return name.replace(/\.?\d+$/, '');
}

export function localName(value: Value | undefined): string {
  return value?.kind === 'local' ? value.name : '';
}
