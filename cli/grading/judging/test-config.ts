/** The arguments, input, files and limits with which one test runs. */
import type { InitialEntry } from '../../../runtime-wasm/wasi/memory-files.js';
import type { RunConfig } from '../../harness/recording.js';
import type { Contents } from '../intake/file-contents.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { dataFilesOf } from './provided/provided-files.js';
import { filesOf, openStdin } from './test-input.js';

type File = [name: string, read: () => Buffer];

/** The test's files replace the submission's files of the same name. */
export function configOf(
  test: LabTest,
  { limits, ranks, teacherCode }: Spec,
  contents: Contents,
  signal?: AbortSignal,
): RunConfig {
  const files = new Map([
    ...[...contents].map(([name, bytes]): File => [name, () => bytes]),
    ...dataFilesOf(teacherCode),
    ...filesOf(test).map(([name, read]): File => [name.replaceAll('\\', '/'), read]),
  ]);
  return {
    args: ['program', ...test.args],
    environment: test.env,
    ranks: Math.max(...ranks),
    openInput: () => openStdin(test),
    files: () => treeOf([...files]),
    limits: {
      seconds: limits.time,
      memoryBytes: limits.memory,
      outputBytes: limits.output,
      fileBytes: limits.fileSize,
      openFiles: limits.openFiles,
      threads: limits.threads,
    },
    signal,
  };
}

function treeOf(files: File[]): [string, InitialEntry][] {
  const names = new Set(files.map(([name]) => name.split('/')[0] ?? ''));
  return [...names].map((name) => {
    const read = files.find(([other]) => other === name)?.[1];
    const inner = (): File[] =>
      files.flatMap(([other, readOther]): File[] =>
        other.startsWith(`${name}/`) ? [[other.slice(name.length + 1), readOther]] : [],
      );
    return [name, read ? { read } : { list: () => treeOf(inner()) }];
  });
}
