/** A spec as if its hidden tests had never been written, so that nothing is worked out from them. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { TIME_ALLOWANCE } from './lab-bytes.js';

export const allTests = ({ tests, diagnose }: Spec): LabTest[] => [
  ...new Set([...tests, ...(diagnose?.tests ?? [])]),
];

export const storedKeysOf = (tests: LabTest[]): string[] =>
  tests.flatMap(({ stored = [] }) => stored.map(({ key }) => key));

/** @throws UsageError if every test is hidden. */
export function visibleSpec(spec: Spec): Spec {
  const { diagnose, scaling, teacherPrograms } = spec;
  const tests = spec.tests.filter(({ hidden }) => !hidden);
  if (tests.length === 0)
    throw new UsageError(
      'every test of the spec is hidden, so the playground would have nothing to check. Add a test that students may see',
    );
  const searched = searchedTests(spec, tests);
  const keys = storedKeysOf([...tests, ...searched]);
  return {
    ...spec,
    tests,
    speedup: undefined,
    diagnose: diagnose && { ...diagnose, tests: searched.length > 0 ? searched : tests },
    scaling:
      scaling && !scaling.test.hidden
        ? { ...scaling, testIndex: tests.indexOf(scaling.test) }
        : undefined,
    teacherPrograms: {
      ...teacherPrograms,
      generators: teacherPrograms.generators.filter(({ key }) => keys.includes(key)),
    },
  };
}

/** An entry of `diagnose.tests` may repeat a hidden test's input without saying that it is hidden. */
function searchedTests(spec: Spec, visible: LabTest[]): LabTest[] {
  const shown = new Set(visible.flatMap(inputsOf));
  const hidden = new Set(
    allTests(spec)
      .filter((test) => test.hidden)
      .flatMap(inputsOf),
  );
  const isSecret = (input: string): boolean => hidden.has(input) && !shown.has(input);
  return (spec.diagnose?.tests ?? [])
    .filter((test) => !test.hidden && !inputsOf(test).some(isSecret))
    .map((test) =>
      visible.includes(test) ? test : { ...test, name: '', stdout: undefined, outputFiles: [] },
    );
}

function inputsOf(test: LabTest): string[] {
  const { args, env, stdin, files } = test;
  const texts = [args.join(' '), Object.entries(env).join(' '), stdin];
  return [...texts, ...files.map(([, text]) => text), ...storedKeysOf([test])]
    .map((text) => text.trim())
    .filter(Boolean);
}

/** What `check` judges and the playground does not. It tells nothing of a hidden test but that there is one. */
export function leftOutOf({ tests, diagnose, scaling, speedup, limits }: Spec): string[] {
  const hasHidden = tests.some(({ hidden }) => hidden);
  return [
    hasHidden && 'The lab also has hidden tests, which are not run here.',
    !hasHidden &&
      diagnose?.tests.some(({ hidden }) => hidden) &&
      'The search for races also has hidden input, which is not used here.',
    scaling?.test.hidden && 'The predicted speed-up is judged on a hidden test, and so not here.',
    speedup && 'The measured speed-up is not judged here, since it depends on the computer.',
    `The lab's time limit is ${limits.time} s for each run. This page allows ${TIME_ALLOWANCE * limits.time} s, since your computer may be slower.`,
  ].filter((sentence) => typeof sentence === 'string');
}
