/**
 * Chooses which of a student's sources to link, as a linker chooses from an archive: those that define
 * what the program needs. So test programs, old versions and copies of the teacher's files stay out.
 */
import type { Choices } from './provided.js';
import { MAIN, plainName, type Symbols } from './symbols.js';

export interface Unit extends Symbols {
  file: string;
  text: string;
  /** The other files whose text it includes. */
  includes: ReadonlySet<string>;
  rank: number;
}

export interface Chosen extends Pick<Choices, 'passedOver'> {
  units: Unit[];
}

export function chooseSources(provided: readonly Unit[], submitted: readonly Unit[]): Chosen {
  const linked = [...provided];
  const passedOver = new Map<string, string>();
  const isFree = (unit: Unit): boolean =>
    !linked.some((other) => other === unit || other.includes.has(unit.file));
  const need = (name: string): void => {
    if (linked.some(({ strong }) => strong.has(name))) return;
    const hasWeak = linked.some(({ weak }) => weak.has(name));
    const definers = definersOf(name, submitted.filter(isFree), hasWeak);
    const best = bestOf(definers);
    linked.push(...best);
    for (const { file, text } of definers)
      if (best.every((used) => used.text !== text)) passedOver.set(file, best[0]?.file ?? '');
  };

  need(MAIN);
  // The loop also visits the units that it adds.
  for (const { needed, weak } of linked) for (const name of [...needed, ...weak]) need(name);
  // C++ code may register itself in a constructor, and then nothing names it.
  if (linked.length === provided.length)
    linked.push(...submitted.filter((unit) => isFree(unit) && !unit.strong.has(MAIN)));
  const units = submitted.filter((unit) => linked.includes(unit));
  return {
    units,
    passedOver: [...passedOver]
      .filter(([file]) => units.every((unit) => unit.file !== file))
      .map(([file, used]) => ({ file, used })),
  };
}

/** A function of the right name with other parameters, or in the other language, is the last choice. */
function definersOf(name: string, units: Unit[], hasWeak: boolean): Unit[] {
  const exact = units.filter(({ strong }) => strong.has(name));
  if (exact.length > 0 || hasWeak) return exact;
  const tentative = units.find(({ weak }) => weak.has(name));
  if (tentative) return [tentative];
  return units.filter(({ strong }) =>
    [...strong.keys()].some((other) => plainName(other) === plainName(name)),
  );
}

/** If several are as good, all are linked, and the linker's error names them. */
function bestOf(definers: Unit[]): Unit[] {
  const distinct = definers
    .filter(({ includes }) => !definers.some(({ file }) => includes.has(file)))
    .sort((left, right) => scoreOf(right) - scoreOf(left))
    .filter((unit, index, all) => all.findIndex(({ text }) => text === unit.text) === index);
  return distinct.filter((unit, _index, [first = unit]) => scoreOf(unit) === scoreOf(first));
}

const scoreOf = ({ rank, strong }: Unit): number => 2 * rank + Number(!strong.has(MAIN));
