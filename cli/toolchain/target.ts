/** The flags and headers that the sysroot and every program are compiled with. */
import { host, path } from './host/host.js';
import type { Language } from './source/file-kinds.js';

/** Gives a path inside one folder. */
type Folder = (...parts: string[]) => string;

const inPackage =
  (...folder: string[]): Folder =>
  (...parts) =>
    path.join(host.folder('package'), ...folder, ...parts);

export const runtimeGuest = inPackage('runtime-wasm', 'guest');
export const cxxGuest = inPackage('runtime-wasm', 'guest', 'c++');
export const windowsHeaders = inPackage('runtime-wasm', 'guest', 'windows', 'include');
export const shimGuest = inPackage('libomp-shim', 'guest');
export const mpiGuest = inPackage('mpi', 'guest');

/** The headers and library sources that come with the bundled compiler. */
export const zigLibrary: Folder = (...parts) => path.join(host.folder('compiler'), ...parts);

export const TARGET_FLAGS = [
  '--target=wasm64-wasip1',
  '-matomics',
  '-mbulk-memory',
  '-msimd128',
  '-mexception-handling',
  '-pthread',
  // Fusing a multiplication with an addition changes results, and gcc on x86-64 doesn't.
  '-ffp-contract=off',
];

/** Asks for wasm's legacy exception instructions, which Node 20 needs. clang 19 has no others. */
export function unwindingFlags(clangMajor = Infinity): string[] {
  return [
    '-mllvm',
    '-wasm-enable-sjlj',
    ...(clangMajor > 19 ? ['-mllvm', '-wasm-use-legacy-eh=true'] : []),
  ];
}

export const UNWINDING_FLAGS = unwindingFlags();

/** The packaged libc++ has no configuration header, so its settings come as flags. */
// prettier-ignore
const LIBCXX_SETTINGS = [
  'ABI_VERSION=1', 'ABI_NAMESPACE=__1', 'HAS_THREADS=1', 'HAS_MONOTONIC_CLOCK=1', 'HAS_TERMINAL=1',
  'HAS_MUSL_LIBC=1', 'HAS_FILESYSTEM=1', 'HAS_RANDOM_DEVICE=1', 'HAS_LOCALIZATION=1', 'HAS_UNICODE=1',
  'HAS_WIDE_CHARACTERS=1', 'HAS_TIME_ZONE_DATABASE=0', 'HAS_VENDOR_AVAILABILITY_ANNOTATIONS=0',
  'DISABLE_VISIBILITY_ANNOTATIONS', 'PSTL_BACKEND_SERIAL', 'HARDENING_MODE=_LIBCPP_HARDENING_MODE_NONE',
  // g++ has <execution> and <syncstream>, and keeps what later standards removed.
  'ENABLE_EXPERIMENTAL', 'DISABLE_DEPRECATION_WARNINGS',
  'ENABLE_CXX17_REMOVED_AUTO_PTR', 'ENABLE_CXX17_REMOVED_BINDERS',
  'ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE', 'ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION',
];

export const CXX_FLAGS = [
  '-fwasm-exceptions',
  '-D_GNU_SOURCE',
  ...LIBCXX_SETTINGS.map((setting) => `-D_LIBCPP_${setting}`),
];

/** musl's headers are those of a 64-bit Linux whose types have the same sizes as wasm64's. */
export function headerFolders(language: Language): string[] {
  const cxx = [
    cxxGuest('include'),
    zigLibrary('libcxx', 'include'),
    zigLibrary('libcxxabi', 'include'),
  ];
  return [
    ...(language === 'c++' ? cxx : []),
    shimGuest('include'),
    runtimeGuest('include'),
    mpiGuest('include'),
    runtimeGuest('x86', 'include'),
    zigLibrary('include'),
    zigLibrary('libc', 'include', 'riscv64-linux-musl'),
    zigLibrary('libc', 'include', 'generic-musl'),
    windowsHeaders(),
  ];
}

export function systemHeaderFlags(folders: string[]): string[] {
  return ['-nostdinc', ...folders.flatMap((folder) => ['-isystem', folder])];
}

export function isSystemHeader(file: string): boolean {
  return [zigLibrary(), runtimeGuest(), shimGuest(), mpiGuest()].some((folder) =>
    file.startsWith(folder + path.sep),
  );
}
