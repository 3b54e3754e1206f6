/** The libraries made from omp-wasm's C: libc's threads and system calls, and the OpenMP entry points. */
import { SHORTCUT_FIELDS } from '../../../libomp-shim/shortcuts.js';
import {
  MAX_OPEN_FILES,
  MEMORY_LIMIT_NOTE,
  NULL_GUARD_BYTES,
  RAND_ON_THREADS_NOTE,
} from '../../../runtime-wasm/abi.js';
import { digestFolder } from '../cache/cache.js';
import { filesUnder } from '../host/files.js';
import { path } from '../host/host.js';
import {
  headerFolders,
  runtimeGuest,
  shimGuest,
  systemHeaderFlags,
  TARGET_FLAGS,
  UNWINDING_FLAGS,
  windowsHeaders,
} from '../target.js';
import { muslHeaderFlags } from './libc.js';
import type { Library } from './library.js';
import { compileStep } from './step.js';

// prettier-ignore
const GUEST_FLAGS = [
  ...TARGET_FLAGS,
  ...UNWINDING_FLAGS,
  '-O2', '-std=gnu17', '-fno-strict-aliasing', '-Wall', '-Wextra', '-Werror', '-D_GNU_SOURCE',
  `-DNULL_GUARD_BYTES=${NULL_GUARD_BYTES}`,
  `-DMEMORY_LIMIT_NOTE="${MEMORY_LIMIT_NOTE}"`,
  `-DRAND_ON_THREADS_NOTE="${RAND_ON_THREADS_NOTE}"`,
  `-DSHORTCUT_FIELDS=${SHORTCUT_FIELDS.join()}`,
  `-DMAX_OPEN_FILES=${MAX_OPEN_FILES}`,
];

const stubsSource = (): string => shimGuest('sequential', 'stubs.c');

/** OpenMP's routines for one thread. They are a separate library, which only a sequential build links. */
export function stubs(): Library {
  return {
    name: 'stubs',
    title: 'the sequential stubs',
    inputs: [digestFolder(shimGuest()), ...GUEST_FLAGS],
    steps: () => [
      compileStep(stubsSource(), [...GUEST_FLAGS, ...systemHeaderFlags(headerFolders('c'))]),
    ],
  };
}

export function guest(): Library {
  return {
    name: 'guest',
    title: 'the thread and OpenMP runtime',
    inputs: [digestFolder(runtimeGuest()), digestFolder(shimGuest()), ...GUEST_FLAGS],
    steps: () => {
      const common = [...GUEST_FLAGS, '-I', shimGuest()];
      // prettier-ignore
      const runtimeFlags = [
        ...common, '-fno-builtin', '-include', 'unistd.h', '-I', runtimeGuest(),
        '-isystem', runtimeGuest('include'), '-isystem', windowsHeaders(), ...muslHeaderFlags(),
      ];
      const shimFlags = [...common, ...systemHeaderFlags(headerFolders('c'))];
      return [
        ...cSources(runtimeGuest()).map((source) => compileStep(source, runtimeFlags)),
        ...cSources(shimGuest())
          .filter((source) => source !== stubsSource())
          .map((source) => compileStep(source, shimFlags)),
      ];
    },
  };
}

/** A library that only some programs are linked with, from the C files in `folder`. */
export function optionalLibrary(
  name: string,
  title: string,
  folder: string,
  flags: string[],
): Library {
  const all = [...GUEST_FLAGS, ...flags];
  return {
    name,
    title,
    // A host with ready-made libraries never asks, and need not have the folder.
    get inputs() {
      return [...[folder, runtimeGuest(), shimGuest()].map(digestFolder), ...all];
    },
    steps: () => {
      const search = [
        '-I',
        shimGuest(),
        '-I',
        runtimeGuest(),
        ...systemHeaderFlags(headerFolders('c')),
      ];
      return cSources(folder).map((source) => compileStep(source, [...all, ...search]));
    },
  };
}

function cSources(folder: string): string[] {
  return filesUnder(folder)
    .filter((file) => file.endsWith('.c'))
    .sort()
    .map((file) => path.join(folder, file));
}
