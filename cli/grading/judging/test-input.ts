/** A test's input, whether it is in the spec or stored. Stored input is read only as far as it is needed. */
import type { InputSource } from '../../../runtime-wasm/wasi/descriptor.js';
import type { LabTest } from '../spec/spec.js';
import { readStored, storedSize } from '../spec/stored.js';

const CHUNK_BYTES = 1 << 20;

export function stdinOf({ stdin, stored }: LabTest, start = 0, length = Infinity): Buffer {
  const key = stored?.find(({ name }) => name === undefined)?.key;
  return key === undefined
    ? Buffer.from(stdin.slice(start, start + length), 'latin1')
    : readStored(key, start, length);
}

export function openStdin(test: LabTest): InputSource {
  let position = 0;
  return () => {
    const chunk = stdinOf(test, position, CHUNK_BYTES);
    position += chunk.length;
    return Promise.resolve(chunk);
  };
}

/** A later file replaces an earlier one of the same name. */
export function filesOf({ files, stored = [] }: LabTest): [name: string, read: () => Buffer][] {
  return [
    ...stored.flatMap(({ key, name }): [string, () => Buffer][] =>
      name === undefined ? [] : [[name, () => readStored(key)]],
    ),
    ...files.map(([name, text]): [string, () => Buffer] => [
      name,
      () => Buffer.from(text, 'latin1'),
    ]),
  ];
}

/** The start of each argument, of standard input and of each file. */
export function inputStarts(
  { args, stdin, files, stored = [] }: LabTest,
  length: number,
): string[] {
  return [
    ...[...args, stdin, ...files.map(([, text]) => text)].map((text) => text.slice(0, length)),
    ...stored.map(({ key }) => readStored(key, 0, length).toString('latin1')),
  ];
}

export function inputSize({ args, stdin, files, stored = [] }: LabTest): number {
  const texts = [stdin, ...args, ...files.map(([, text]) => text)];
  const sizes = [...texts.map(({ length }) => length), ...stored.map(({ key }) => storedSize(key))];
  return sizes.reduce((sum, size) => sum + size, 0);
}
