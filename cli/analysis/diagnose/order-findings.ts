/** Describes what the runs in other orders showed. */
import { distinctBy } from '../../support/group-by.js';
import type { Exploration, Order, OrderDependence } from './other-orders.js';
import { type Finding, located } from './report.js';

const MAX_LOCATIONS = 8;

const WHEN: Record<Order, string> = {
  usual: 'in their usual order',
  reversed: 'in reverse order',
  interleaved: 'taking turns at each lock and atomic operation',
};

export function describeOrders({ dependence }: Exploration): Finding[] {
  if (!dependence || dependence.isOnlyReordered) return [];
  const { causes } = dependence;
  const accesses = causes.flatMap(({ races }) => races.flatMap((race) => race.accesses));
  const locations = distinctBy(
    accesses.flatMap(({ place, isWrite }) => located(place, isWrite ? 'written' : 'read')),
    ({ file, line }) => `${file}:${line}`,
  );
  return [
    {
      kind: 'order-dependence',
      message:
        `The result depends on the order of the threads. ${contrast(dependence)} There is no race, ` +
        `but which thread reaches ${namesOf(dependence)} first is a matter of chance.`,
      locations: locations.slice(0, MAX_LOCATIONS),
      variable: causes[0]?.name || undefined,
    },
  ];
}

export function warnOfOrders({ faulty, dependence, isPartial }: Exploration): string[] {
  return [
    faulty && `some of this was seen only with the threads ${WHEN[faulty.order]}`,
    dependence?.isOnlyReordered &&
      `the order of the results depends on which thread reaches ${namesOf(dependence)} first`,
    isPartial && 'a run with the threads in another order did not end; try a smaller input',
  ].filter((warning) => typeof warning === 'string');
}

function contrast({ action, usual, other, order }: OrderDependence): string {
  return `The program ${action} ${usual}, but with the threads ${WHEN[order]} it ${action} ${other}.`;
}

function namesOf({ causes }: OrderDependence): string {
  const names = new Set(causes.map(({ name }) => (name ? `\`${name}\`` : 'shared memory')));
  return [...names].join(' or ');
}
