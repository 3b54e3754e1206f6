/** The detector's functions that instrumented code calls. */
import type { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import type { MemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { atomicEffectsOf, isWrite } from './accesses.js';

export const HOOK_PREFIX = '__diagnose_';
export const FAST_SIZES = [1, 2, 4, 8];
export const FAST_HOOKS = ['read', 'write'].flatMap((kind) =>
  FAST_SIZES.map((size) => `${kind}${size}`),
);

/** These are no functions of the detector's. inline-checks.ts puts code in their place. */
export const OVERFLOW_CHECKS = (['add', 'sub', 'mul'] as const).flatMap((operation) =>
  ([32, 64] as const).map((bits) => ({ name: `check_${operation}${bits}`, operation, bits })),
);
export const INDEX_CHECK = 'check_index';

/** A `ptr` that the hook does not keep. */
const ADDRESS = 'ptr nocapture';
const LANE = [ADDRESS, 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'];

export const PARAMETERS: Record<string, string[]> = {
  ...Object.fromEntries(FAST_HOOKS.map((name) => [name, [ADDRESS, 'i32']])),
  ...Object.fromEntries(
    OVERFLOW_CHECKS.map(({ name, bits }) => [name, [`i${bits}`, `i${bits}`, 'i32']]),
  ),
  [INDEX_CHECK]: ['i64', 'i64', 'i32'],
  stream: ['i32', ADDRESS, 'i64', 'i32', 'i32', 'i32'],
  read: [ADDRESS, 'i64', 'i32'],
  write: [ADDRESS, 'i64', 'i32'],
  read_flag: [ADDRESS, 'i64', 'i32'],
  atomic: [ADDRESS, 'i64', 'i32', 'i32'],
  lane_read: LANE,
  lane_write: [...LANE, 'i32'],
  flush: [],
  tick: [],
  iteration: [],
  end_work: [],
  single: ['i32'],
  uses_thread_identity: [],
  bad_index: ['i64', 'i64', 'i32'],
  overflow: ['i64', 'i64', 'i32', 'i32', 'i32'],
  unset: ['i32', 'i32'],
  global: ['ptr', 'i64'],
  local: ['ptr', 'i64', 'i32'],
  remove_redzones: [],
  leave_frame: ['i32'],
  restore_stack: ['ptr'],
};

/** A hook's name, and its arguments without their types. */
export type Hook = [name: string, ...values: (string | number)[]];

export function operandsOf([name, ...values]: Hook): string[] {
  return (PARAMETERS[name] ?? []).map(
    (type, index) => `${type === ADDRESS ? 'ptr' : type} ${values[index] ?? ''}`,
  );
}

export function callHook(...hook: Hook): string {
  return `call void @${HOOK_PREFIX}${hook[0]}(${operandsOf(hook).join(', ')})`;
}

export function accessHook(access: MemoryAccess, sizes: TypeSizes, site: string | number): Hook {
  const [pointer, effects] = [access.pointer.text, atomicEffectsOf(access)];
  const [size, kind] = [sizes.of(access.type) || 1, isWrite(access) ? 'write' : 'read'];
  if (effects) return ['atomic', pointer, size, site, effects];
  return FAST_SIZES.includes(size)
    ? [`${kind}${size}`, pointer, site]
    : [kind, pointer, size, site];
}

/**
 * The hooks are declared not to touch the program's memory, so that code around them is optimised.
 */
export function declareHooks(module: Module): void {
  for (const [name, parameters] of Object.entries(PARAMETERS)) {
    module.declare(
      `void @${HOOK_PREFIX}${name}(${parameters.join(', ')}) nounwind nomerge memory(inaccessiblemem: readwrite)`,
    );
  }
}
