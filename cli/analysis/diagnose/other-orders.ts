/**
 * Runs a program again with its threads in other orders. Without a race, the order can matter only
 * where threads pass values under a lock or atomically, so other programs are not run again.
 */
import type { Program } from '../../../runtime-wasm/program.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';
import { ORDER_VARIABLE, ORDERS } from './detector.js';
import { readEvidence } from './evidence.js';
import { type Cause, findCauses } from './race.js';
import { differenceBetween, type ResultDifference } from './results.js';

export type Order = (typeof ORDERS)[number];

/** A run, and what repeats it. */
export interface OrderedRun {
  order: Order;
  config: RunConfig;
  run: Recording;
}

export interface OrderDependence extends ResultDifference {
  order: Order;
  /** The variables through which the order may reach the result. */
  causes: Cause[];
}

export interface Exploration {
  /** A run that shows a race, a deadlock or a fault which the usual order does not. */
  faulty?: OrderedRun;
  dependence?: OrderDependence;
  /** Whether one of the runs reached a limit. */
  isPartial?: boolean;
}

export async function runInOrder(
  program: Program,
  given: RunConfig,
  threads: number,
  order: Order,
): Promise<OrderedRun> {
  const environment = { ...given.environment, [ORDER_VARIABLE]: String(ORDERS.indexOf(order)) };
  const config = { ...given, environment };
  return { order, config, run: await record(program, config, { threads }) };
}

export async function tryOtherOrders(
  program: Program,
  usual: OrderedRun,
  threads: number,
  sites: Sites,
): Promise<Exploration> {
  const { races, faults, exchanges, limitations } = readEvidence(usual.run.notes);
  const { outcome, ranks } = usual.run;
  if (races.length + faults.length + limitations.length > 0 || ranks > 1) return {};
  const causes = findCauses(exchanges, sites).filter((cause) => !commutes(cause));
  const isDeadlocked = outcome.kind === 'deadlock';
  if (!isDeadlocked && (outcome.kind !== 'exit' || causes.length === 0)) return {};

  const found: Exploration = {};
  let control: Promise<Recording> | undefined;
  const withOtherClock = (): Promise<Recording> =>
    (control ??= record(program, usual.config, { threads, pinning: 'faster' }));
  for (const order of ORDERS.slice(1)) {
    const other = await runInOrder(program, usual.config, threads, order);
    const [evidence, { kind }] = [readEvidence(other.run.notes), other.run.outcome];
    if (evidence.races.length > 0) return { faulty: other };
    if (isDeadlocked) continue;
    if (evidence.faults.length > 0 || kind === 'deadlock') return { faulty: other };
    if (kind !== 'exit' || evidence.limitations.length > 0) found.isPartial = true;
    else if (found.dependence?.isOnlyReordered !== false) {
      const difference = await differenceBetween(usual.run, other.run, withOtherClock);
      if (difference) found.dependence = { ...difference, order, causes };
    }
  }
  return found;
}

/** Whether it is only reduced, or only updated by statements such as `sum += x` with one operator. */
function commutes({ races }: Cause): boolean {
  const operators = races
    .flatMap(({ accesses }) => accesses)
    .map(({ place, isWrite, expression: { lead, rest } }) => {
      if (/^\s*#.*\breduction\s*\(/.test(place?.text ?? '')) return '+';
      const isStatement = /(^|[;{})]|\belse)\s*(\+\+|--)?\s*$/.test(lead);
      const operator = /^\s*([-+*&|^])[-+=]/.exec(rest) ?? /([-+])[-+]\s*$/.exec(lead);
      return isWrite && isStatement ? operator?.[1]?.replace('-', '+') : undefined;
    });
  return operators.every((operator) => operator !== undefined && operator === operators[0]);
}
