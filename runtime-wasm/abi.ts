/** What a built module and the runtime agree on. A change to any of it needs a new ABI version. */
export const ABI_VERSION = 1;

/** The custom section that holds a `ModuleStamp` as JSON. */
export const STAMP_SECTION = 'omp-wasm';

export interface ModuleStamp {
  abi: number;
}

/**
 * The section that maps offsets in the module to offsets in the code before lowering, as pairs of
 * LEB128 differences.
 */
export const OFFSETS_SECTION = 'omp-wasm.offsets';

/** In a module that counts its work, this section maps offsets to those from before that was added. */
export const METERED_OFFSETS_SECTION = 'omp-wasm.metered-offsets';

/** The same, in the copy of a module that a browser makes to warm it up. */
export const WARM_UP_OFFSETS_SECTION = 'omp-wasm.warm-up-offsets';

/** DWARF sections keep their contents under this prefix: their offsets predate the lowering. */
export const DEBUG_SECTION_PREFIX = 'omp-wasm';

/** In debug information, this stands for the folder of the library's own headers. */
export const LIBRARY_PATH_PREFIX = '/omp-wasm-library';

export const WASM_PAGE_BYTES = 65536;

/** Guest addresses lie this far above the memory's, so that a null pointer is out of bounds. */
export const NULL_GUARD_BYTES = 1 << 20;

export const MAX_MEMORY_BYTES = 2 ** 32 - NULL_GUARD_BYTES;

export const MAX_OPEN_FILES = 1024;

/** The note that the guest sends to the host when the memory limit first refuses an allocation. */
export const MEMORY_LIMIT_NOTE = 'memory limit';

/** The note that the guest sends when a thread other than the main one first calls `rand`. */
export const RAND_ON_THREADS_NOTE = 'rand on threads';

/**
 * Appended to the name of a program's function or variable if the library has one of the same
 * name.
 */
export const NAME_CLASH_SUFFIX = '.own';

/** The guest function that traps when a thread's stack in linear memory is used up. */
export const STACK_OVERFLOW_FUNCTION = '__stack_overflow';
