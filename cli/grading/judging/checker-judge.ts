/** Judges a test's standard output by the spec's checker. The exit code and files are compared as usual. */
import type { Baseline } from '../../analysis/compare/baseline.js';
import { withoutFacts } from '../../analysis/compare/lines.js';
import { match } from '../../analysis/compare/match.js';
import { byWholeLines } from '../../analysis/compare/segments.js';
import { type Ruling, runChecker } from './checker.js';
import { withExpectedParts } from './expectations.js';
import { type OutputJudge, rulesOf, type Task } from './output-judges.js';
import { readable } from './teacher-programs.js';

const NO_ANSWER: Baseline = { source: 'stated', exitCode: 0, writes: [], files: [] };

/** @param given Undefined if the test has no answer and there is no reference. */
export function checkerJudge({ test, config, spec }: Task, given?: Baseline): OutputJudge {
  const [baseline, rules] = [given ?? withExpectedParts(NO_ANSWER, test), rulesOf(spec)];
  const isKept = (line: string): boolean =>
    !rules.ignore.some((pattern) => pattern.test(readable(line)));
  const kept = (text: string): string =>
    rules.ignore.length > 0
      ? text
          .split(/(?<=\n)/)
          .filter(isKept)
          .join('')
      : text;
  const answer = kept(withoutFacts(baseline.writes.join('')));
  // Most programs print the same with every number of threads.
  const rulings = new Map<string, Ruling>();
  return {
    async judge(run, threads) {
      const silent = { ...run, writes: [], guide: [], threads, staticEnd: 0 };
      const rest = match({ ...baseline, writes: [], origins: undefined }, silent, rules);
      if (rest.difference) return rest;
      const writes = run.ranks > 1 ? byWholeLines(run.writes) : run.writes;
      const output = kept(writes.map(({ text }) => text).join(''));
      const ruling =
        rulings.get(output) ?? (await runChecker(spec, test, { answer, output }, config.signal));
      rulings.set(output, ruling);
      return { ...rest, ruling };
    },
  };
}
