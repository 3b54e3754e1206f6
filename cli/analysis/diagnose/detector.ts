/**
 * How the detector in guest/ is built and linked into a program, and the constants that it shares
 * with this code.
 */
import { host, path } from '../../toolchain/host/host.js';
import { optionalLibrary } from '../../toolchain/sysroot/guest.js';
import type { Library } from '../../toolchain/sysroot/library.js';

/**
 * Who made an access. A unit is an iteration, a section or a `single`. Outside parallel regions the
 * main thread counts as a pthread, or within `teams` as its team. A lane is an iteration of a `simd` loop.
 */
export const ROLES = ['pthread', 'thread', 'unit', 'task', 'team', 'lane'] as const;

/** The orders in which threads can take their turns. The variable holds the index of one. */
export const ORDERS = ['usual', 'reversed', 'interleaved'] as const;
export const ORDER_VARIABLE = 'OMP_WASM_THREAD_ORDER';

/** The bits that say what an atomic operation does. */
export const AtomicEffect = { reads: 1, writes: 2, releases: 4 } as const;

export const FINDING_NOTE = 'finding ';
export const LIMITATION_NOTE = 'limitation ';

/** The size of the forbidden zone on each side of a local array, and after a global one. */
export const REDZONE_BYTES = 64;

/** Added to the site of a call into OpenMP's runtime. */
export const RUNTIME_CALL = 1 << 16;

/** The size of the cache of accesses that need no second check; see guest/base/recent.h. */
export const RECENT_ENTRIES = 1 << 16;
/** An entry of that cache has the size of its access, as a power of two, from this bit on. */
export const RECENT_SIZE_SHIFT = 30;

/** The most instructions of one loop whose accesses are checked as ranges; see guest/checks/loops.c. */
export const MAX_STREAMS = 32;

/** The bits that say what else such a loop does. */
export const LoopTrait = { announces: 1, has_other_checks: 2 } as const;

const WRAPPED =
  `malloc calloc realloc reallocarray free aligned_alloc memalign valloc posix_memalign
  malloc_usable_size omp_destroy_lock omp_destroy_nest_lock __linux_futex pthread_create pthread_join
  pthread_mutex_lock pthread_mutex_trylock pthread_mutex_timedlock pthread_mutex_unlock
  pthread_rwlock_rdlock pthread_rwlock_tryrdlock pthread_rwlock_wrlock pthread_rwlock_trywrlock
  pthread_rwlock_unlock pthread_spin_lock pthread_spin_trylock pthread_spin_unlock pthread_cond_wait
  pthread_cond_timedwait pthread_barrier_wait pthread_once sem_wait sem_trywait sem_timedwait sem_post
  thrd_create thrd_join mtx_lock mtx_trylock mtx_unlock cnd_wait`.split(/\s+/);
const WRAPPED_IN_CXX = `__cxa_guard_acquire __cxa_guard_release __cxa_throw
  _ZNSt3__111__call_onceERVmPvPFvS2_E`.split(/\s+/);

export const DETECTOR_LINK_FLAGS = [
  ...[...WRAPPED, ...WRAPPED_IN_CXX].map((name) => `--wrap=${name}`),
  // wasm-ld does not fetch a function that only its wrapper calls.
  ...[...WRAPPED, '__diagnose_end_turn'].map((name) => `--undefined=${name}`),
];

export function detector(): Library {
  return optionalLibrary(
    'detector',
    'the race detector',
    path.join(host.folder('package'), 'cli', 'analysis', 'diagnose', 'guest'),
    [
      `-DROLES=${ROLES.map((role) => `ROLE_${role.toUpperCase()}`).join()}`,
      `-DORDERS=${ORDERS.map((order) => `ORDER_${order.toUpperCase()}`).join()}`,
      `-DORDER_VARIABLE="${ORDER_VARIABLE}"`,
      `-DFINDING_NOTE="${FINDING_NOTE}"`,
      `-DLIMITATION_NOTE="${LIMITATION_NOTE}"`,
      `-DREDZONE_BYTES=${REDZONE_BYTES}`,
      `-DRECENT_ENTRIES=${RECENT_ENTRIES}`,
      `-DRECENT_SIZE_SHIFT=${RECENT_SIZE_SHIFT}`,
      `-DRUNTIME_CALL=${RUNTIME_CALL}`,
      `-DMAX_STREAMS=${MAX_STREAMS}`,
      ...Object.entries(LoopTrait).map(([name, bit]) => `-DLOOP_${name.toUpperCase()}=${bit}`),
      ...Object.entries(AtomicEffect).map(([name, bit]) => `-DATOMIC_${name.toUpperCase()}=${bit}`),
    ],
  );
}
