/** musl, from the sources that come with the compiler, on the system calls of runtime-wasm/guest. */
import { digestFolder } from '../cache/cache.js';
import { createFile, filesUnder, namesIn, readText } from '../host/files.js';
import { host, path } from '../host/host.js';
import {
  headerFolders,
  runtimeGuest,
  systemHeaderFlags,
  TARGET_FLAGS,
  zigLibrary,
} from '../target.js';
import type { Library } from './library.js';
import { compileStep, type Command, type Step } from './step.js';

/** For each folder of musl that we use: the files to leave out, or the only ones to take. */
const SOURCES: Record<string, { except: RegExp } | { only: RegExp } | 'all'> = {
  complex: 'all',
  conf: 'all',
  ctype: 'all',
  dirent: 'all',
  env: { only: /env/ },
  errno: { except: /^strerror$/ },
  exit: { except: /^(abort|assert|exit)$/ },
  fcntl: 'all',
  fenv: 'all',
  internal: { only: /scan|^(libc|procfdname|shgetc|syscall_ret)$/ },
  legacy: { only: /^(err|ftw|getpagesize)$/ },
  linux: { only: /^(getdents|getrandom|gettid|prlimit|sysinfo|utimes)$/ },
  locale: 'all',
  math: 'all',
  misc: {
    only: /^(basename|dirname|get_current|get(aux|ent|opt|prio|rl|rus|sub)|ioctl|nftw|realpath|set(pri|rl))/,
  },
  mman: { only: /^(mmap|msync|munmap)$/ },
  multibyte: 'all',
  network: { only: /^(hton|ntoh)/ },
  process: { only: /^(exec|wait)/ },
  regex: 'all',
  sched: 'all',
  search: 'all',
  select: 'all',
  signal: { except: /jmp|^restore$/ },
  stat: { except: /^__xstat$/ },
  stdio: { except: /^(__stdio_exit|popen|vfscanf|vsprintf)$/ },
  stdlib: { except: /^strtod$/ },
  string: 'all',
  temp: 'all',
  termios: { only: /^tc[gs]etattr$/ },
  thread: {
    except:
      /^(__(set_thread_area|syscall_cp|tls_get_addr|unmapself)|clone|default_attr|pthread_(cancel|create|detach|join)|synccall|syscall_cp|tls)$/,
  },
  time: { except: /^time(r_|$)/ },
  unistd: { except: /^set/ },
};

const OPTIONAL_ARGUMENT = ['-include', 'optional-argument.h'];
const LARGE_BUFFERS = ['-include', 'large-buffers.h'];

/** Flags for single sources. `vfprintf` is renamed because our guest code wraps it. */
const EXTRA_FLAGS: Partial<Record<string, string[]>> = {
  __fdopen: LARGE_BUFFERS,
  stdin: LARGE_BUFFERS,
  stdout: LARGE_BUFFERS,
  fcntl: OPTIONAL_ARGUMENT,
  ioctl: OPTIONAL_ARGUMENT,
  open: OPTIONAL_ARGUMENT,
  openat: OPTIONAL_ARGUMENT,
  vfprintf: ['-Dvfprintf=__musl_vfprintf'],
};

// prettier-ignore
const PRINTF_OF_DOUBLES = [
  '-Dvfprintf=__musl_vfprintf_of_doubles', '-Xclang', '-mlong-double-64',
  '-include', 'without-long-double.h',
];

/** The parts of libc that Zig has rewritten, less those that our guest code supplies. */
const ZIG_PARTS = ['ctype', 'inttypes', 'math', 'search', 'string', 'strings', 'wchar'];

// prettier-ignore
const ZIG_FLAGS = [
  '-mcpu', 'generic+atomics+bulk_memory', '-OReleaseFast', '-fstrip',
  '-fsingle-threaded', '-ffunction-sections', '-fdata-sections', '-fno-builtin',
  '--cache-dir', 'zig-cache', '--global-cache-dir', 'zig-cache',
];

// prettier-ignore
const MUSL_FLAGS = [
  ...TARGET_FLAGS,
  '-O2', '-std=c99', '-ffreestanding', '-fno-strict-aliasing', '-D_XOPEN_SOURCE=700', '-w',
];

/** Lets code use musl's internal headers, as musl's sources do. */
export function muslHeaderFlags(): string[] {
  return systemHeaderFlags([
    runtimeGuest('arch'),
    zigLibrary('libc', 'musl', 'arch', 'generic'),
    zigLibrary('libc', 'musl', 'src', 'include'),
    zigLibrary('libc', 'musl', 'src', 'internal'),
    ...headerFolders('c').filter((folder) => folder.startsWith(zigLibrary('libc'))),
    zigLibrary('libc', 'musl', 'arch', 'riscv64'),
    zigLibrary('include'),
  ]);
}

export function libc(): Library {
  const selection = JSON.stringify(
    [SOURCES, EXTRA_FLAGS, PRINTF_OF_DOUBLES],
    (_key, value: unknown) => (value instanceof RegExp ? value.source : value),
  );
  const port = digestFolder(runtimeGuest('arch'));
  return {
    name: 'libc',
    title: 'the C library',
    inputs: [selection, port, ...MUSL_FLAGS, ...ZIG_FLAGS, ...ZIG_PARTS],
    steps: () => [
      { command: buildZigLibc },
      { command: buildBuiltins },
      ...muslSteps(),
      printfOfDoublesStep(),
    ],
  };
}

function muslSteps(): Step[] {
  const flags = [...MUSL_FLAGS, ...muslHeaderFlags()];
  return Object.entries(SOURCES).flatMap(([folderName, rule]) => {
    const folder = zigLibrary('libc', 'musl', 'src', folderName);
    return namesIn(folder)
      .filter((file) => file.endsWith('.c'))
      .map((file) => path.basename(file, '.c'))
      .filter(
        (name) =>
          rule === 'all' || ('only' in rule ? rule.only.test(name) : !rule.except.test(name)),
      )
      .map((name) => {
        const extra = EXTRA_FLAGS[name] ?? [];
        return compileStep(path.join(folder, `${name}.c`), [...flags, ...extra]);
      });
  });
}

function printfOfDoublesStep(): Step {
  const source = zigLibrary('libc', 'musl', 'src', 'stdio', 'vfprintf.c');
  return compileStep(source, [...MUSL_FLAGS, ...muslHeaderFlags(), ...PRINTF_OF_DOUBLES]);
}

function buildZigLibc(scratch: string, object: string): Command {
  for (const file of filesUnder(zigLibrary('c')))
    createFile(path.join(scratch, 'c', file), host.files.read(zigLibrary('c', file)));
  const root = readText(zigLibrary('c.zig')).replace(
    /_ = @import\("c\/(.+)\.zig"\);/g,
    (line, part: string) => (ZIG_PARTS.includes(part) ? line : ''),
  );
  host.files.write(path.join(scratch, 'c.zig'), root);
  const args = ['c.zig', '-target', 'wasm64-wasi-musl', '-lc', ...ZIG_FLAGS];
  return { tool: 'build-obj', args: [...args, `-femit-bin=${object}`] };
}

function buildBuiltins(_scratch: string, object: string): Command {
  const args = [zigLibrary('compiler_rt.zig'), '-target', 'wasm64-wasi', ...ZIG_FLAGS];
  return { tool: 'build-obj', args: [...args, `-femit-bin=${object}`] };
}
