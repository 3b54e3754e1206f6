/** Rewrites the linker's messages in terms of the user's sources. */
import { NAME_CLASH_SUFFIX } from '../../../runtime-wasm/abi.js';
import { readText } from '../host/files.js';
import { path } from '../host/host.js';
import { notInMpi } from './missing-mpi.js';
import type { CompiledSource } from '../cache/object-cache.js';
import { notInX86 } from '../source/x86/limits.js';

type ReadSource = (file: string) => string;

export function explainLinkErrors(stderr: string, compiled: CompiledSource[], cwd: string): string {
  const output = stderr.replaceAll('\r\n', '\n');
  const named = compiled.reduce(
    (text, { object, source }) => text.replaceAll(object, () => source.file),
    output
      .replaceAll('std::__1::', 'std::')
      .replace(new RegExp(`\\${NAME_CLASH_SUFFIX}$`, 'gm'), ''),
  );
  // A program can put any path in a symbol's name, so only its sources may be opened.
  const read = (file: string): string =>
    compiled.some(({ source }) => source.file === file) ? readText(path.resolve(cwd, file)) : '';
  const messages = named
    .split(/^(?=\S*(?:wasm-ld|zig)\S*: )/m)
    .filter((text) => text.includes('error: '));
  const explained = messages.map((text) => explain(text.replace(/^.*?error: /, '').trim(), read));
  return `${[...new Set(explained)].join('\n') || output.trim()}\n`;
}

function explain(message: string, read: ReadSource): string {
  const [, file = '', missing] = /^(.*): undefined symbol: (.*)/.exec(message) ?? [];
  if (missing === '__omp_wasm_main') return 'error: the program has no main function';
  if (missing?.startsWith('__tgt_interop')) {
    return `${locate(file, 'interop', read)}: error: #pragma omp interop is not supported, as there is no device`;
  }
  if (missing?.startsWith('MPI_')) return notInMpi(locate(file, missing, read), missing);
  if (missing) {
    const place = locate(file, missing, read);
    return (
      notInX86(place, missing) ??
      `${place}: error: undefined reference to '${missing}'; is a source file missing from the command?`
    );
  }

  const duplicate = /^duplicate symbol: (.*)/.exec(message)?.[1];
  if (duplicate) {
    const name = /^__(omp_wasm_main|main_argc_argv|main_void|original_main)$/.test(duplicate)
      ? 'main'
      : duplicate;
    const [first = '', second = ''] = [...message.matchAll(/defined in (.*)/g)].map(
      ([, where = '']) => locate(where, name, read),
    );
    return `${second}: error: multiple definition of '${name}'; it is also defined at ${first}`;
  }

  return `error: ${message}`;
}

/** The linker knows no lines, so this gives the first line of the file that uses the name. */
function locate(file: string, symbol: string, read: ReadSource): string {
  const word = /[\w$]+(?=[(<]|$)/.exec(symbol)?.[0];
  if (!word) return file;
  const lines = read(file).split('\n');
  const uses = lines.flatMap((line, index) =>
    line
      .replace(/\/\/.*/, '')
      .split(/[^\w$]+/)
      .includes(word)
      ? [index]
      : [],
  );
  // A declaration starts in the first column, and the use that matters is inside a function.
  const index = uses.find((candidate) => /^\s|\{/.test(lines[candidate] ?? '')) ?? uses[0];
  return index === undefined ? file : `${file}:${index + 1}`;
}

/** Globals of one name in several C files become one variable, as in Visual Studio and gcc before 10. */
export function warnOfSharedGlobals(compiled: CompiledSource[]): string[] {
  const firstFiles = new Map<string, string>();
  return compiled.flatMap(({ source: { file }, tentativeGlobals }) =>
    tentativeGlobals.flatMap((name) => {
      const first = firstFiles.get(name);
      if (first)
        return `${file}: warning: '${name}' is also defined in ${first}; they are one variable, but all but one should say extern\n`;
      firstFiles.set(name, file);
      return [];
    }),
  );
}
