/** Describes each cause of data races as one finding. */
import { distinctBy, groupsBy } from '../../support/group-by.js';
import { hasWord } from '../../toolchain/source/tokens/openmp.js';
import type { Access, Cause, Race } from './race.js';
import { type Finding, located, type Location } from './report.js';
import { isConstruct, lineOf, nameOf, tokensOf } from './statements.js';
import { variableAt } from './variables.js';

const SAME_VALUE =
  'Every write stores the same value, and no thread reads it meanwhile. OpenMP still counts that as a race.';

const IN_STEP = '`simd` lets these iterations run at once, in the lanes of one vector.';
const ONE_TEAM =
  'A `critical` or a lock keeps apart only the threads of one team, and not those of different `teams`.';

/** @param isSameValue All of the run's races only store one value. */
export function describeCause({ name, races }: Cause, isSameValue: boolean): Finding {
  // A race between two threads is easier to understand, so it is preferred.
  const main = races.find(isAcrossThreads) ?? races[0];
  const shown = [...main.accesses, ...onOtherLines(main, races)];
  const sentences = [describeConflict(main), describeProtection(main), isSameValue && SAME_VALUE];
  const seen = shown.flatMap((access) =>
    located(access.place, `${access.isWrite ? 'written' : 'read'} by ${who(access)}`),
  );
  return {
    kind: 'data-race',
    message: sentences.filter(Boolean).join(' '),
    locations: [...seen, ...otherUses(name, races, seen)],
    variable: name || undefined,
    threads: shown.some(({ role }) => role === 'lane')
      ? undefined
      : shown.map(({ number }) => number),
    sameValue: isSameValue || undefined,
  };
}

/** One access for each line, and a write if there is one. */
function onOtherLines(main: Race, races: Race[]): Access[] {
  const keyOf = ({ place }: Access): string => `${place?.file ?? ''}:${place?.line ?? 0}`;
  const others = races
    .flatMap(({ accesses }) => accesses)
    .filter((access) => access.place && !main.accesses.map(keyOf).includes(keyOf(access)));
  return groupsBy(others, keyOf)
    .map((group) => group.find(({ isWrite }) => isWrite) ?? group[0])
    .sort((left, right) => (left.place?.line ?? 0) - (right.place?.line ?? 0));
}

/** The detector keeps only the latest accesses, and a branch may not have run, so the text gives the rest. */
function otherUses(name: string, races: Race[], seen: Location[]): Location[] {
  const nestings = races
    .flatMap(({ accesses }) => accesses)
    .flatMap(({ expression, nesting }) => (expression.name === name && nesting) || []);
  const found = distinctBy(nestings, ({ token }) => token).flatMap(
    ({ source, token, statements }) => {
      const construct = statements.findLast(
        (each) => isConstruct(each) && !['critical', 'atomic', 'ordered'].includes(nameOf(each)),
      );
      const scope = construct ?? statements[0];
      const inScope = new Set(scope && tokensOf(scope));
      return variableAt(name, token, source)
        .uses.filter((use) => inScope.has(use))
        .flatMap((use) => {
          const line = lineOf(source, use);
          const text = source.text.slice(...source.boundsOf(line));
          return located({ file: source.name, line, column: 0, text }, 'also used here');
        });
    },
  );
  return distinctBy([...seen, ...found], ({ file, line }) => `${file}:${line}`)
    .filter((each) => !seen.includes(each))
    .sort((left, right) => left.line - right.line);
}

function describeProtection({ accesses }: Race): string | undefined {
  if (accesses[0].role === 'lane') return IN_STEP;
  const [guarded, other] = accesses.filter(({ isAtomic, isLocked }) => isAtomic || isLocked);
  if (!guarded) return undefined;
  if (other?.isLocked && guarded.isLocked && accesses.every(isInTeams)) return ONE_TEAM;
  if (other) return 'They are protected in different ways, which do not exclude each other.';
  if (/\breduction\b/.test(guarded.place?.text ?? ''))
    return 'A reduction adds to the variable until the next barrier.';
  const line = guarded.place?.line ?? '?';
  return accesses[0].site === accesses[1].site
    ? `Not every thread that comes to line ${line} holds the lock.`
    : `Only the access on line ${line} is protected.`;
}

const isAcrossThreads = ({ accesses: [first, second] }: Race): boolean =>
  first.thread !== second.thread ||
  [first.role, second.role].some((role) => role === 'team' || role === 'lane');

const isInTeams = ({ nesting }: Access): boolean =>
  nesting?.statements.some((each) => hasWord(each, 'teams')) ?? false;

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
  if (role === 'lane') return `iteration ${number}`;
  if (role === 'team') return `team ${number}`;
  if (role === 'pthread') return construct ? 'a pthread' : 'the main thread';
  return role === 'task' ? `a task on thread ${number}` : `thread ${number}`;
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
