/** Our own C: the threaded, Linux-like base of libc, and the adapter to the OpenMP shim. */
import fs from 'node:fs';
import path from 'node:path';
import { SHORTCUT_FIELDS } from '../../../libomp-shim/shortcuts.js';
import {
  MAX_OPEN_FILES,
  MEMORY_LIMIT_NOTE,
  NULL_GUARD_BYTES,
  RAND_ON_THREADS_NOTE,
} from '../../../runtime-wasm/abi.js';
import { digestFolder } from '../cache/cache.js';
import {
  headerFolders,
  RUNTIME_GUEST,
  SHIM_GUEST,
  systemHeaderFlags,
  TARGET_FLAGS,
  UNWINDING_FLAGS,
  WINDOWS_HEADERS,
} from '../target.js';
import { muslHeaderFlags } from './libc.js';
import { compileStep, type Library } from './library.js';

const GUEST_FLAGS = [
  ...TARGET_FLAGS,
  ...UNWINDING_FLAGS,
  ...['-O2', '-std=gnu17', '-fno-strict-aliasing', '-Wall', '-Wextra', '-Werror', '-D_GNU_SOURCE'],
  `-DNULL_GUARD_BYTES=${NULL_GUARD_BYTES}`,
  `-DMEMORY_LIMIT_NOTE="${MEMORY_LIMIT_NOTE}"`,
  `-DRAND_ON_THREADS_NOTE="${RAND_ON_THREADS_NOTE}"`,
  `-DSHORTCUT_FIELDS=${SHORTCUT_FIELDS.join()}`,
  `-DMAX_OPEN_FILES=${MAX_OPEN_FILES}`,
];

const STUBS = path.join(SHIM_GUEST, 'sequential', 'stubs.c');

/** Apart from the rest, so that only a sequential build can get them. */
export function stubs(): Library {
  return {
    name: 'stubs',
    title: 'the sequential stubs',
    inputs: [digestFolder(SHIM_GUEST), ...GUEST_FLAGS],
    steps: () => [compileStep(STUBS, [...GUEST_FLAGS, ...systemHeaderFlags(headerFolders('c'))])],
  };
}

export function guest(): Library {
  return {
    name: 'guest',
    title: 'the thread and OpenMP runtime',
    inputs: [digestFolder(RUNTIME_GUEST), digestFolder(SHIM_GUEST), ...GUEST_FLAGS],
    steps: () => {
      const common = [...GUEST_FLAGS, '-I', SHIM_GUEST];
      const runtimeFlags = [...common, '-fno-builtin', '-include', 'unistd.h', '-I', RUNTIME_GUEST]
        .concat(['-isystem', path.join(RUNTIME_GUEST, 'include'), '-isystem', WINDOWS_HEADERS])
        .concat(muslHeaderFlags());
      const shimFlags = [...common, ...systemHeaderFlags(headerFolders('c'))];
      return [
        ...cSources(RUNTIME_GUEST).map((source) => compileStep(source, runtimeFlags)),
        ...cSources(SHIM_GUEST)
          .filter((source) => source !== STUBS)
          .map((source) => compileStep(source, shimFlags)),
      ];
    },
  };
}

/** A library that only some programs are linked with, from the C in a folder of its own. */
export function addOn(name: string, title: string, folder: string, flags: string[]): Library {
  const all = [...GUEST_FLAGS, ...flags];
  return {
    name,
    title,
    inputs: [...[folder, RUNTIME_GUEST, SHIM_GUEST].map(digestFolder), ...all],
    steps: () => {
      const search = [
        '-I',
        SHIM_GUEST,
        '-I',
        RUNTIME_GUEST,
        ...systemHeaderFlags(headerFolders('c')),
      ];
      return cSources(folder).map((source) => compileStep(source, [...all, ...search]));
    },
  };
}

function cSources(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.c'))
    .sort()
    .map((file) => path.join(folder, file));
}
