/** Links a teacher's sources with those of a student's that they need. */
import pLimit from 'p-limit';
import { BuildError } from '../build-error.js';
import { translateOnce } from '../compile.js';
import { type CompileContext, contextOf } from '../context.js';
import { host } from '../host/host.js';
import { Module } from '../ir/model/module.js';
import type { Source } from '../source/sources.js';
import type { Translation } from '../source/translation.js';
import { needsOtherProcessor } from '../source/x86/limits.js';
import { chooseSources, type Unit } from './choose-sources.js';
import { type Choices, type ProvidedContext, withSlashes } from './provided.js';
import { MAIN, plainName, type Symbols, symbolsOf } from './symbols.js';

type Link<Result> = (sources: Source[], context: CompileContext) => Promise<Result>;

const knownSymbols = new WeakMap<Translation, Symbols>();

/** @param sources The teacher's, and all of the student's. */
export async function linkProvided<Result>(
  sources: Source[],
  context: CompileContext,
  provided: ProvidedContext,
  link: Link<Result>,
): Promise<Result & { choices: Choices }> {
  const limit = pLimit(host.cores());
  const reading = { ...context, hasOneSource: sources.length === 1 };
  const all = await Promise.all(sources.map((source) => limit(unitOf, source, reading)));
  const isProvided = ({ file }: { file: string }): boolean => provided.sources.includes(file);
  const units = all.filter((unit) => unit !== undefined);
  const teachers = units.filter(isProvided);
  const chosen = chooseSources(
    teachers,
    units.filter((unit) => !isProvided(unit)),
  );
  const linked = [...teachers, ...chosen.units];
  const isIncluded = ({ file }: Source): boolean => linked.some((unit) => unit.includes.has(file));
  const broken = sources.filter(
    (source, index) => !all[index] && !isProvided(source) && !isIncluded(source),
  );

  const defined = new Map(teachers.flatMap(({ strong }) => [...strong]));
  const submitted = chosen.units.flatMap(({ strong }) => [...strong.keys()]);
  const names = { provided: defined, submitted: new Set(submitted.filter((n) => !defined.has(n))) };
  const rankOf = ({ file }: { file: string }): number => provided.ranks.get(file) ?? 0;
  const bestRank = Math.max(0, ...linked.map(rankOf));
  const linkWith = async (more: Source[]): Promise<Result & { choices: Choices }> => {
    const used = sources.filter(
      (source) =>
        isProvided(source) || more.includes(source) || linked.some((u) => u.file === source.file),
    );
    const choices = {
      unneeded: sources
        .filter((source) => !used.includes(source) && !isIncluded(source))
        .map(({ file }) => file),
      hasExpectedFile: bestRank > 0,
      broken: more.length > 0 ? [] : broken.map(({ file }) => file),
      passedOver: chosen.passedOver,
      replaced: chosen.units.flatMap((unit) => replacedIn(unit, defined)),
    };
    return { ...(await link(used, { ...context, provided: { ...provided, names } })), choices };
  };

  // An older version must not stand in for the very file that was asked for.
  const asked = broken.filter((source) => rankOf(source) > bestRank);
  if (asked.length > 0) return linkWith(asked);
  return linkWith([]).catch((error: unknown) => {
    const mayLackThem =
      error instanceof BuildError && /undefined ref|no main/.test(error.diagnostics);
    if (broken.length === 0 || !mayLackThem) throw error;
    return linkWith(broken);
  });
}

function replacedIn({ file, strong }: Unit, defined: Map<string, string>): Choices['replaced'] {
  return [...strong]
    .filter(([name, type]) => name !== MAIN && defined.get(name) === type)
    .map(([name]) => ({ file, name: plainName(name) }));
}

/** Undefined if the source does not compile. */
async function unitOf(source: Source, context: CompileContext): Promise<Unit | undefined> {
  const { file } = source;
  try {
    const translation = await translateOnce(source, contextOf(source, context));
    const symbols = knownSymbols.get(translation) ?? symbolsOf(new Module(translation.ir));
    knownSymbols.set(translation, symbols);
    const { texts } = translation;
    const names = [...texts.files.values()].map(({ name }) => withSlashes(name));
    const rank = context.provided?.ranks.get(file) ?? 0;
    const includes = new Set(names.filter((name) => name !== file));
    return { ...symbols, file, includes, text: texts.find(file)?.text ?? '', rank };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    // The program may have plain code for other processors, which `compileForX86` then chooses.
    const { flags } = context;
    if (!flags.x86 || !needsOtherProcessor(error)) return undefined;
    return unitOf(source, { ...context, flags: { ...flags, x86: undefined } });
  }
}
