import { folderWith, ompWasm } from './omp-wasm.js';

const HEADERS = ['omp', 'math', 'stdio', 'stdlib', 'time', 'sys/time', 'unistd']
  .map((name) => `#include <${name}.h>\n`)
  .join('');

/** In these programs `@` starts a pragma's line, and WRONG is 1 only in the OpenMP build. */
export const inMain = (body) =>
  `${HEADERS}int sched_getcpu(void);\n#ifdef _OPENMP\n#define WRONG 1\n#else\n#define WRONG 0\n#endif\n#define ME omp_get_thread_num()
   int main(int argc, char **argv) {\n${body.replace(/@(.*?);/g, '\n#pragma omp $1\n')}\n}`;

export async function compare(source, args = [], choices = {}) {
  const { name = 'lab.c', files, threads = '1,3', diagnose = false, ...options } = choices;
  const cwd = folderWith({ [name]: source, ...files });
  const flags = ['--threads', threads, '--runs', '1', '--json', '-'];
  if (!diagnose) flags.push('--skip-diagnose');
  const result = await ompWasm(['compare', name, ...flags, ...args], { cwd, ...options });
  return { ...result, cwd, report: JSON.parse(result.stdout) };
}

export const reasonsOf = ({ leftOut }) => [...new Set(leftOut.map(({ reason }) => reason))].sort();
