/** Turns the detector's pairs of accesses into one finding for each pair of lines. */
import type { RaceEvidence } from './evidence.js';
import { expressionAt } from './expressions.js';
import { suggestFix } from './fixes.js';
import type { Access, Race } from './race.js';
import { type Finding, located } from './report.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';

const SAME_VALUE =
  'Every write stores the same value, and no thread reads it meanwhile. OpenMP still counts that as a race; write it once outside the region, or put `#pragma omp atomic write` before it.';

/** @param isSameValue All of these races only store one value. */
export function describeRaces(
  evidence: RaceEvidence[],
  sites: Sites,
  isSameValue = false,
): Finding[] {
  const races = evidence
    .map((each) => resolve(each, sites))
    // The compiler, not the user, decides when a reduction's initialiser reads the original
    // variable.
    .filter(({ accesses }) => accesses[1].expression.name !== 'omp_orig');
  const byLines = new Map<string, Race[]>();
  for (const race of races) {
    const lines = race.accesses.map(({ place }) => `${place?.file ?? ''}:${place?.line ?? 0}`);
    const key = JSON.stringify(lines.sort());
    byLines.set(key, [...(byLines.get(key) ?? []), race]);
  }
  return [...byLines.values()].map((group) => describe(group, races, isSameValue));
}

function resolve({ accesses, isStatic }: RaceEvidence, sites: Sites): Race {
  const [first, second] = accesses.map((access): Access => {
    const place = sites.at(access.site);
    return {
      ...access,
      place,
      expression: expressionAt(place),
      directive: sites.at(access.construct),
    };
  }) as [Access, Access];
  const ordered: Race['accesses'] = first.isWrite ? [first, second] : [second, first];
  return {
    accesses: ordered,
    name: ordered[0].expression.name || ordered[1].expression.name,
    isStatic,
  };
}

const isAcrossThreads = ({ accesses: [first, second] }: Race): boolean =>
  first.thread !== second.thread;

function describe(group: Race[], all: Race[], isSameValue: boolean): Finding {
  const names = [...new Set(group.map(({ name }) => name))];
  // A race between two threads is easier to understand, so it is preferred.
  const chosen = names.map((name) => {
    const ofName = group.filter((race) => race.name === name);
    return ofName.find(isAcrossThreads) ?? (ofName[0] as Race);
  });
  const main = chosen[0] as Race;
  const sentences = isSameValue
    ? [...chosen.map(describeConflict), SAME_VALUE]
    : chosen.flatMap((race) => [describeConflict(race), suggestFix(race, all)]);
  return {
    kind: 'data-race',
    message: sentences.join(' '),
    locations: main.accesses.flatMap((access) =>
      located(access.place, `${access.isWrite ? 'written' : 'read'} by ${who(access)}`),
    ),
    variable: main.name || undefined,
    threads: main.accesses.map(({ number }) => number),
    sameValue: isSameValue || undefined,
  };
}

function describeConflict(race: Race): string {
  const [write, other] = race.accesses;
  const quoted = ({ expression: { text } }: Access): string => (text ? `\`${text}\`` : 'memory');
  const object =
    other.isAtomic || other.expression.text === write.expression.text ? 'it' : quoted(other);
  const action = `${other.isWrite ? 'writes' : 'reads'} ${object}`;
  if (isAcrossThreads(race))
    return `${capitalised(who(write))} writes ${quoted(write)} while ${who(other)} ${action}.`;
  const [first, second] = [workOf(write), workOf(other)];
  return (
    `One ${first} writes ${quoted(write)} and ${first === second ? 'another' : `the ${second}`} ${action}; ` +
    `thread ${write.number} ran both this time, but different threads could run them.`
  );
}

function workOf({ role, directive }: Access): string {
  if (role !== 'unit') return role === 'task' ? 'task' : 'thread';
  const text = directive?.text ?? '';
  return /\bsections\b/.test(text)
    ? 'section'
    : /\bsingle\b/.test(text)
      ? '`single` block'
      : 'iteration';
}

function who({ role, number, construct }: Access): string {
  if (role === 'pthread') return construct ? 'a pthread' : 'the main thread';
  return role === 'task' ? `a task on thread ${number}` : `thread ${number}`;
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
