/** Builds and runs a lab's programs with gcc. */
import fs from 'node:fs';
import path from 'node:path';
import { filesOf, stdinOf } from '../../cli/grading/judging/test-input.ts';
import { folderWith, spawn } from '../helpers/omp-wasm.js';

const LONGEST_RUN_MILLISECONDS = 3000;
const ACCEPTED = 42;

export class NativeLab {
  #results = new Map();
  #clocks;
  #checker;

  /** @param keys The spec as it is written, and `spec` as omp-wasm reads it. */
  constructor(folder, keys, spec) {
    Object.assign(this, { folder, keys, spec });
  }

  /**
   * The exit code and texts of each test, with the most threads that the spec asks for.
   * Undefined if gcc refuses the program, or a run does not end.
   */
  resultsOf(text) {
    if (!this.#results.has(text)) this.#results.set(text, this.#run(text));
    return this.#results.get(text);
  }

  /** Whether the lab's checker refuses the output of some test. */
  async rejects(right, results) {
    const checker = await (this.#checker ??= this.#gcc([this.keys.checker]));
    for (const [index, test] of this.spec.tests.entries()) {
      const cwd = folderWith({ input: stdinOf(test), answer: right[index].texts[0] });
      const options = { cwd, input: results[index].texts[0] };
      const { exitCode } = await spawn(checker, ['input', 'answer', '.'], options);
      if (exitCode !== ACCEPTED || results[index].ending !== right[index].ending) return true;
    }
    return false;
  }

  async #run(text) {
    const { keys, spec } = this;
    const clocks = await (this.#clocks ??= this.#gcc([
      '-c',
      path.join(import.meta.dirname, 'still-clocks.c'),
    ]));
    const provided = [keys.provided ?? []].flat().filter((name) => name.endsWith('.c'));
    const source = path.join(folderWith({ 'mutant.c': text }), 'mutant.c');
    const program = await this.#gcc([...spec.flags, source, ...provided, clocks]);
    if (!program) return undefined;

    const results = [];
    for (const test of spec.tests) {
      const files = filesOf(test);
      const cwd = folderWith(Object.fromEntries(files.map(([name, read]) => [name, read()])));
      const given = new Set(fs.readdirSync(cwd));
      const threads = `${Math.max(...spec.threads)}`;
      const run = await spawn(program, test.args, {
        cwd,
        input: stdinOf(test),
        env: { ...test.env, OMP_NUM_THREADS: threads, OMP_WAIT_POLICY: 'passive' },
        timeout: LONGEST_RUN_MILLISECONDS,
      });
      if (run.timedOut) return undefined;
      const written = fs.readdirSync(cwd).filter((name) => !given.has(name));
      const texts = written.sort().map((name) => fs.readFileSync(path.join(cwd, name), 'utf8'));
      results.push({ ending: run.signal ?? run.exitCode, texts: [run.stdout, ...texts] });
    }
    return results;
  }

  /** Returns the path of what it made, or undefined. */
  async #gcc(args) {
    const output = path.join(folderWith(), 'output');
    const all = ['-O2', '-fopenmp', '-w', '-I.', ...args, '-o', output, '-lm'];
    return (await spawn('gcc', all, { cwd: this.folder })).failed ? undefined : output;
  }
}
