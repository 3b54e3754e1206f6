/** libc++ with threads and exceptions, from the sources that come with the compiler. */
import { digestFolder } from '../cache/cache.js';
import { exists, namesIn } from '../host/files.js';
import { path } from '../host/host.js';
import {
  CXX_FLAGS,
  cxxGuest,
  headerFolders,
  systemHeaderFlags,
  TARGET_FLAGS,
  UNWINDING_FLAGS,
  zigLibrary,
} from '../target.js';
import { PATCHES, writePatchedFiles } from './libcxx-patches.js';
import type { Library } from './library.js';
import { compileStep, type Command, type Step } from './step.js';

/** Sources that our guest code replaces, that are for other systems, or that define `new` a second time. */
const LEFT_OUT =
  /^(verbose_abort|abort_message|cxa_thread_atexit|cxa_noexception|stdlib_new_delete|int128_builtins)\./;

/** Our sources and headers that go into the library. Those that only programs include are elsewhere. */
const additions = (): string => cxxGuest('library');

const COMMON_FLAGS = [
  ...TARGET_FLAGS,
  ...UNWINDING_FLAGS,
  ...CXX_FLAGS,
  '-O2',
  '-D__linux__',
  '-DNDEBUG',
];
const LIBRARY_FLAGS = [
  ...COMMON_FLAGS,
  '-std=c++23',
  '-w',
  '-include',
  'unistd.h',
  '-D_LIBCPP_BUILDING_LIBRARY',
  '-DLIBCXX_BUILDING_LIBCXXABI',
  '-D_LIBCXXABI_BUILDING_LIBRARY',
  '-DLIBC_NAMESPACE=__llvm_libc_common_utils',
];

export function libcxx(): Library {
  return {
    name: 'libcxx',
    title: 'the C++ library',
    inputs: [digestFolder(additions()), LEFT_OUT.source, ...PATCHES.flat(), ...LIBRARY_FLAGS],
    steps: () => {
      const headers = systemHeaderFlags([
        path.join(additions(), 'include'),
        ...headerFolders('c++').filter((folder) => !folder.startsWith(cxxGuest())),
      ]);
      // prettier-ignore
      const flags = [
        ...LIBRARY_FLAGS,
        ...headers,
        '-I', zigLibrary('libcxx', 'src'),
        '-I', zigLibrary('libcxx', 'libc'),
        '-I', zigLibrary('libunwind', 'include'),
        '-idirafter', zigLibrary('libc', 'include', 'any-linux-any'),
        '-idirafter', zigLibrary('libc', 'include', 'riscv-linux-any'),
      ];
      // prettier-ignore
      const unwinderFlags = [
        ...COMMON_FLAGS,
        ...systemHeaderFlags(headerFolders('c')),
        '-w',
        '-I', zigLibrary('libunwind', 'include'),
        '-D_LIBUNWIND_HIDE_SYMBOLS',
        // failures.cpp wraps this function.
        '-D_Unwind_RaiseException=__raise_exception',
      ];
      return [
        ...stepsFor(additions(), [...COMMON_FLAGS, ...headers, '-Wall', '-Wextra', '-Werror']),
        ...sourcesIn(zigLibrary('libcxx', 'src')).map((source) => patchedStep(source, flags)),
        ...stepsFor(zigLibrary('libcxx', 'src', 'ryu'), flags),
        ...stepsFor(zigLibrary('libcxx', 'src', 'filesystem'), flags),
        ...stepsFor(zigLibrary('libcxxabi', 'src'), flags),
        compileStep(zigLibrary('libunwind', 'src', 'Unwind-wasm.c'), unwinderFlags),
      ];
    },
  };
}

function sourcesIn(folder: string): string[] {
  return namesIn(folder)
    .filter((file) => file.endsWith('.cpp') && !LEFT_OUT.test(file))
    .map((file) => path.join(folder, file));
}

function stepsFor(folder: string, flags: string[]): Step[] {
  return sourcesIn(folder).map((source) => compileStep(source, flags));
}

/** Compiles with the changed copies, of the source and of headers, where there are any. */
function patchedStep(source: string, flags: string[]): Step {
  const command = (scratch: string, object: string): Command => {
    const patched = path.join(scratch, 'patched');
    writePatchedFiles(patched);
    const copy = path.join(patched, path.relative(zigLibrary('libcxx'), source));
    const search = ['-isystem', path.join(patched, 'include')];
    return compileStep(exists(copy) ? copy : source, [...search, ...flags]).command(
      scratch,
      object,
    );
  };
  return { command };
}
