/** The words for a crash or a deadlock, in a terminal or on a page. */
import type { Deadlock } from '../../runtime-wasm/crash/deadlock.js';
import type { Crash } from '../../runtime-wasm/crash/describe.js';

export function formatCrash({ cause, thread, frames, hint }: Crash): string {
  const places = frames.map(({ function: name, file, line }) => {
    const place = file ? ` (${file}${line ? `:${line}` : ''})` : '';
    return `\n    in ${name}${place}`;
  });
  return `${thread} crashed: ${cause}${places.join('')}${hint ? `\n  Hint: ${hint}.` : ''}`;
}

export function formatWait({ threads, description, place }: Deadlock['waits'][number]): string {
  const kind = ['thread', 'rank'].find((word) =>
    threads.every((name) => name.replace(/ \d+$/, '') === word),
  );
  const who =
    threads.length > 1 && kind
      ? `${kind}s ${threads.map((name) => name.slice(kind.length + 1)).join(', ')}`
      : threads.join(', ');
  const where = place?.file ? ` (${place.file}${place.line ? `:${place.line}` : ''})` : '';
  return `${who} ${threads.length > 1 ? 'are' : 'is'} ${description}${where}`;
}

export function formatDeadlock({ waits, hint }: Deadlock): string {
  const lines = waits.map((wait) => `\n    ${formatWait(wait)}`);
  return `deadlock: no thread can go on${lines.join('')}\n  Hint: ${hint}.`;
}
