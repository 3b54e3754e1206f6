/**
 * Compiles many C sources in one process. Most of libc's take less time than clang takes to start.
 *
 * clang's driver starts a process for each source, so its front end is called directly, with the
 * arguments that the driver would give it. That writes each object beside its source. So the
 * sources are files in the scratch folder, each of which includes a real one.
 */
import { host, path } from '../host/host.js';
import type { Command, Step } from './step.js';

/** The front end frees little between sources. */
const MAX_SOURCES = 32;
/** Sources differ in size, so the cores need several batches each to end together. */
const BATCHES_PER_CORE = 4;

export interface Batch {
  /** How many of the steps it does. */
  size: number;
  prepare(): Promise<Command>;
}

/** Runs clang in the scratch folder, and returns its standard error. */
type RunClang = (args: string[]) => Promise<string>;

export const objectOf = (index: number): string => `${index}.o`;

/** Together the batches write `objectOf` each step's index. Single steps may be long, and come first. */
export function batchesOf(steps: Step[], scratch: string, runClang: RunClang): Batch[] {
  const groups = new Map<string | number, number[]>();
  steps.forEach(({ compiles }, index) => {
    const key =
      compiles && /^[^"\n]*\.c$/.test(compiles.source) ? compiles.flags.join('\0') : index;
    groups.set(key, [...(groups.get(key) ?? []), index]);
  });
  return [...groups.values()]
    .sort((left, right) => left.length - right.length)
    .flatMap((indices): Batch[] => {
      const index = indices[0] as number;
      const step = steps[index] as Step;
      if (indices.length === 1)
        return [
          { size: 1, prepare: () => Promise.resolve(step.command(scratch, objectOf(index))) },
        ];
      let frontEnd: Promise<string[]> | undefined;
      return deal(indices).map((part) => ({
        size: part.length,
        async prepare() {
          const inputs = part.map((each) => writeInput(steps[each] as Step, each, scratch));
          frontEnd ??= frontEndArguments(step.compiles?.flags ?? [], inputs[0] as string, runClang);
          return { tool: 'clang', args: [...(await frontEnd), ...inputs] };
        },
      }));
    });
}

/** Neighbours are alike in size, so they go into different batches. */
function deal(indices: number[]): number[][] {
  const wanted = Math.max(indices.length / MAX_SOURCES, BATCHES_PER_CORE * host.cores());
  const count = Math.min(Math.ceil(wanted), indices.length);
  return Array.from({ length: count }, (_, batch) =>
    indices.filter((_index, position) => position % count === batch),
  );
}

function writeInput({ compiles }: Step, index: number, scratch: string): string {
  host.files.write(path.join(scratch, `${index}.c`), `#include "${compiles?.source}"\n`);
  return `${index}.c`;
}

/** `-###` prints the front end's command line, with each word in quotes. The input is the last. */
async function frontEndArguments(
  flags: string[],
  input: string,
  runClang: RunClang,
): Promise<string[]> {
  const printed = await runClang([...flags, '-###', '-c', input]);
  const words = [...printed.slice(printed.indexOf('"-cc1"')).matchAll(/"((?:\\.|[^"\\])*)"/g)].map(
    ([, word = '']) => word.replace(/\\(.)/g, '$1'),
  );
  for (const option of ['-o', '-main-file-name']) words.splice(words.indexOf(option), 2);
  return words.slice(0, -1);
}
