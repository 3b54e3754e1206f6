import type { Progress } from '../../toolchain/sysroot/library.js';

const BAR_WIDTH = 24;

/** Shows the sysroot's progress on standard error: a bar on a terminal, a few lines in a log. */
export function sysrootProgress(): (progress: Progress) => void {
  let lastLine = '';
  return ({ title, done, total }) => {
    const { stderr } = process;
    const what =
      total === 0 ? `waiting for another omp-wasm to build ${title}` : `building ${title} (once)`;
    if (stderr.isTTY) {
      const filled = total === 0 ? 0 : Math.round((BAR_WIDTH * done) / total);
      const bar = total === 0 ? '' : ` [${'#'.repeat(filled).padEnd(BAR_WIDTH)}] ${done}/${total}`;
      stderr.cursorTo(0);
      stderr.write(`omp-wasm: ${what}${bar}`.slice(0, (stderr.columns || 80) - 1));
      stderr.clearLine(1);
      if (total > 0 && done === total) stderr.write('\n');
      return;
    }
    const percent = total === 0 ? '' : `: ${25 * Math.floor((4 * done) / total)}%`;
    const line = `omp-wasm: ${what}${percent}\n`;
    if (line !== lastLine) stderr.write(line);
    lastLine = line;
  };
}

/** Shows a status line that the next call overwrites. It does nothing unless stderr is a terminal. */
export function showStatus(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  stderr.cursorTo(0);
  stderr.write(text.slice(0, (stderr.columns || 80) - 1));
  stderr.clearLine(1);
}
