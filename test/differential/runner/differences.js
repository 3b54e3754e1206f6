/** Says where runs differ from gcc's, piece by piece. */
import { stripVTControlCharacters } from 'node:util';

const MAX_PROBLEM_LINES = 6;

/**
 * Returns undefined if all agree. Otherwise gives the `differences` in words, the `labels` of the
 * pieces that they are in, and whether every run `ranToEnd`. A problem of gcc's own is a difference.
 */
export function findDifferences(expected, others) {
  const broken = [expected, ...others].filter(({ problem }) => problem);
  const differences = broken.map(({ name, stdout, problem }) => {
    const lines = stripVTControlCharacters(problem).trim().split('\n');
    const label = [...splitAtLabels(stdout).keys()].at(-1);
    return `${name}${label && `, ${label}`}: ${lines.slice(0, MAX_PROBLEM_LINES).join('\n')}`;
  });
  const labels = [];
  const wanted = splitAtLabels(expected.stdout);
  for (const { name, stdout } of others.filter(({ problem }) => !problem && !expected.problem)) {
    const got = splitAtLabels(stdout);
    for (const label of new Set([...wanted.keys(), ...got.keys()])) {
      const lines = firstUnequalLines(wanted.get(label) ?? [], got.get(label) ?? []);
      if (!lines) continue;
      labels.push(label);
      differences.push(`${name}${label && `, ${label}`}:\n  gcc: ${lines[0]}\n  got: ${lines[1]}`);
    }
  }
  return differences.length > 0
    ? { differences, labels, ranToEnd: broken.length === 0 }
    : undefined;
}

/** The lines under each label. What comes before the first has the empty label. */
function splitAtLabels(output) {
  const sections = new Map([['', []]]);
  let lines = sections.get('');
  for (const line of output.split('\n')) {
    const label = /^# (seed .*)/.exec(line)?.[1];
    if (label && !sections.has(label)) sections.set(label, (lines = []));
    lines.push(line);
  }
  return sections;
}

function firstUnequalLines(wanted, got) {
  for (let index = 0; index < Math.max(wanted.length, got.length); index++) {
    if (wanted[index] !== got[index])
      return [wanted, got].map((lines) => lines[index] ?? '(nothing)');
  }
  return undefined;
}
