/** Adds to the findings of races what the search for a fix came to. */
import type { Program } from '../../../../runtime-wasm/program.js';
import { record, type RunConfig } from '../../../harness/recording.js';
import type { Instrumentation } from '../../../toolchain/context.js';
import { type Site, Sites } from '../../../toolchain/ir/analysis/sites.js';
import { type Evidence, readEvidence } from '../evidence.js';
import { instrumentation } from '../instrument/instrumentation.js';
import { type Cause, findCauses } from '../race.js';
import type { Finding } from '../report.js';
import { isPartOf, originalLine } from './changes.js';
import { isCarried } from './copies.js';
import { type Checks, type EditedTexts, type Failure, Search, type Solution } from './search.js';
import { commutes } from './updates.js';
import { Usage } from './usage.js';

/** What checking a fix needs from outside this analysis. */
export interface FixTools extends Omit<Checks, 'findRaces'> {
  /** Undefined if it does not build. */
  build(texts: EditedTexts, instrumentation: Instrumentation): Promise<Program | undefined>;
}

export interface Diagnosed {
  causes: Cause[];
  evidence: Evidence;
  sites: Sites;
  config: RunConfig;
  threads: number;
}

const NO_FIX: Record<Failure, string> = {
  'no candidate': 'No clause or single directive is known to fix this.',
  races: 'No clause or directive that was tried removes all of the races.',
  unfinished:
    'No fix could be checked, because the run did not end within its limits; try a smaller input.',
  result: 'The clauses and directives that remove the races do not give the sequential result.',
  unpredictable: 'No fix could be checked, because `predict` cannot model this program.',
  serial:
    'The races can be removed by making threads wait, but then the work is no longer parallel.',
};
const DEPENDENCE =
  'One iteration uses what another writes, so this loop cannot run in parallel as it is written.';

/** @param findings One for each cause. */
export async function addFixes(
  findings: Finding[],
  diagnosed: Diagnosed,
  tools: FixTools,
): Promise<Finding[]> {
  const { causes, sites } = diagnosed;
  let obstacle = await tools.findObstacle();
  const search = new Search({ ...tools, findRaces: raceFinder(diagnosed, tools) }, sites);
  const solution = obstacle === undefined ? await search.run(causes) : undefined;
  if (solution) return withSolution(findings, diagnosed, solution);
  obstacle ??= await tools.findObstacle();
  const why =
    obstacle === undefined
      ? NO_FIX[search.failure]
      : `No fix could be checked, because ${obstacle}.`;
  const isSettled =
    obstacle === undefined && ['no candidate', 'races', 'result'].includes(search.failure);
  const usages = causes.map((cause) => new Usage(cause));
  const hasSharedScalar = usages.some(({ isScalar }) => isScalar);
  return findings.map((finding, at) => {
    const usage = usages[at] as Usage;
    const isDependence =
      isSettled &&
      (hasSharedScalar ? isCarried(usage) && !commutes(usage) : linksIterations(usage.cause));
    return {
      ...finding,
      message: `${finding.message} ${isDependence ? DEPENDENCE : why}`,
    };
  });
}

function withSolution(
  findings: Finding[],
  { causes, threads }: Diagnosed,
  { choice, changes }: Solution,
): Finding[] {
  const keys = causes.map(({ key }) => key);
  // A race that shows only once the others are fixed has no finding, so its fix goes with the first.
  const hidden = [...choice].flatMap(([key, candidate]) => (keys.includes(key) ? [] : candidate));
  const first = keys.findIndex((key) => choice.has(key));
  const checked =
    `Checked${choice.size > 1 ? ' together with the other fixes' : ''}, on this input only: ` +
    `no race is left, and ${threads} threads give the sequential result and still share the work.`;
  return findings.map((finding, at) => {
    const own = choice.get(keys[at] ?? '');
    if (!own)
      return { ...finding, message: `${finding.message} It goes away with the other fixes.` };
    const parts = at === first ? [own, ...hidden] : [own];
    const description = parts.map((part) => part.description).join(', and ');
    const edits = parts.flatMap((part) => part.edits);
    const touched = changes.filter((change) => edits.some((edit) => isPartOf(edit, change)));
    return {
      ...finding,
      message: `${finding.message} Fix: ${description}. ${checked}`,
      fix: { description, changes: touched },
    };
  });
}

function raceFinder(
  { evidence, sites, config, threads }: Diagnosed,
  tools: FixTools,
): Checks['findRaces'] {
  return async (texts, changes) => {
    const editedSites = new Sites();
    const program = await tools.build(
      texts,
      instrumentation(editedSites, { plain: new Set(), compared: [] }),
    );
    if (!program) return 'broken';
    const run = await record(program, config, { threads });
    const left = readEvidence(run.notes);
    const siteAt = (number: number): Site | undefined => {
      const site = editedSites.at(number);
      return site && { ...site, line: originalLine(changes, site.file, site.line) };
    };
    const isNew = ({ kind }: { kind: string }): boolean =>
      kind === 'unset' || !evidence.faults.some((fault) => fault.kind === kind);
    if (left.faults.some(isNew)) return 'broken';
    const causes = findCauses(left.races, sites, siteAt);
    if (causes.length > 0) return causes;
    if (run.outcome.kind === 'timeout' || left.limitations.some((name) => name !== 'fault'))
      return 'unfinished';
    return run.outcome.kind === 'exit' && left.limitations.length === 0 ? [] : 'broken';
  };
}

/** Two iterations of one loop reach one item by different expressions, such as `a[i]` and `a[i - 1]`. */
function linksIterations({ races }: Cause): boolean {
  return races.some(
    ({ accesses: [write, other] }) =>
      (write.role === 'lane' ||
        (write.role === 'unit' && /\bfor\b/.test(write.directive?.text ?? ''))) &&
      write.construct === other.construct &&
      write.expression.text !== other.expression.text,
  );
}
