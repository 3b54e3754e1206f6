/** Data races, with their accesses located in the source, and grouped by their causes. */
import type { Site, Sites } from '../../toolchain/ir/analysis/sites.js';
import { groupBy } from '../../support/group-by.js';
import type { AccessEvidence, RaceEvidence } from './evidence.js';
import { type Expression, expressionAt } from './expressions.js';
import { lineOf, type Nesting, nestingAt, regionOf } from './statements.js';

export interface Access extends AccessEvidence {
  place: Site | undefined;
  expression: Expression;
  /** The directive that it was made under. */
  directive: Site | undefined;
  nesting: Nesting | undefined;
}

export interface Race {
  /** A write comes first. */
  accesses: [Access, Access];
  name: string;
}

/** The races on one variable in one parallel region. */
export interface Cause {
  key: string;
  name: string;
  races: [Race, ...Race[]];
}

/**
 * @param sites Those of the program as the user wrote it.
 * @param siteAt Finds the evidence's sites in that program, if it comes from an edited one.
 */
export function findCauses(
  evidence: RaceEvidence[],
  sites: Sites,
  siteAt = (number: number): Site | undefined => sites.at(number),
): Cause[] {
  const locate = (access: AccessEvidence): Access => {
    const place = siteAt(access.site);
    const expression = expressionAt(place);
    const nesting = nestingAt(place, expression.lead, sites);
    return { ...access, place, expression, nesting, directive: siteAt(access.construct) };
  };
  const races = evidence
    .map(({ accesses }): Race => {
      const [first, second] = accesses.map(locate) as [Access, Access];
      const ordered: Race['accesses'] = first.isWrite ? [first, second] : [second, first];
      return { accesses: ordered, name: ordered[0].expression.name || ordered[1].expression.name };
    })
    // The compiler, not the user, decides when a reduction's initialiser reads the original variable.
    .filter(({ accesses }) => accesses[1].expression.name !== 'omp_orig');
  const groups = [...groupBy(races, (race) => keyOf(race, sites))];
  return groups.map(([key, group]) => ({ key, name: group[0].name, races: group }));
}

/** In a function that a region calls, the directive that was running leads to the region. */
function keyOf({ name, accesses }: Race, sites: Sites): string {
  const nestings = [
    ...accesses.map(({ nesting }) => nesting),
    ...accesses.map(({ directive }) => nestingAt(directive, '', sites)),
  ];
  const nesting = nestings.find(regionOf);
  const region = regionOf(nesting);
  const place = nesting && region && [nesting.source.name, lineOf(nesting.source, region)];
  // Memory without a name is told apart by where it is written.
  return JSON.stringify([name || accesses[0].place?.line, place]);
}
