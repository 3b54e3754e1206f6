/** The arguments, input, files and limits with which one test runs. */
import type { InitialEntry } from '../../../runtime-wasm/wasi/memory-files.js';
import { inputOf, type RunConfig } from '../../harness/recording.js';
import type { Contents } from '../intake/contents.js';
import type { LabTest, Spec } from '../spec/spec.js';

/** The test's files replace the submission's files of the same name. */
export function configOf(
  test: LabTest,
  { limits, ranks }: Spec,
  contents: Contents,
  signal?: AbortSignal,
): RunConfig {
  const files = new Map([
    ...contents,
    ...test.files.map(
      ([name, text]) => [name.replaceAll('\\', '/'), Buffer.from(text, 'latin1')] as const,
    ),
  ]);
  return {
    args: ['program', ...test.args],
    environment: test.env,
    ranks: Math.max(...ranks),
    openInput: inputOf(Buffer.from(test.stdin, 'latin1')),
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

function treeOf(files: [string, Buffer][]): [string, InitialEntry][] {
  const names = new Set(files.map(([name]) => name.split('/')[0] ?? ''));
  return [...names].map((name) => {
    const contents = files.find(([other]) => other === name)?.[1];
    const inner = (): [string, Buffer][] =>
      files.flatMap(([other, bytes]) =>
        other.startsWith(`${name}/`) ? [[other.slice(name.length + 1), bytes]] : [],
      );
    return [name, contents ? { read: () => contents } : { list: () => treeOf(inner()) }];
  });
}
