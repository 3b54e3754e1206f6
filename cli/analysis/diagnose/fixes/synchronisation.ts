/** Candidates that keep the accesses apart, or put them in order. */
import { distinctBy } from '../../../support/group-by.js';
import { hasWord, listedIn, openMpWords } from '../../../toolchain/source/tokens/openmp.js';
import { isOneOf, type Token } from '../../../toolchain/source/tokens/token.js';
import { constantIn, updateOperator } from '../expressions.js';
import { isConstruct, lastTokenOf, lineOf, nameOf, tokensOf } from '../statements.js';
import { variableAt } from '../variables.js';
import { lineAfter, linesBefore, removal } from './changes.js';
import { commutes } from './updates.js';
import {
  type Candidate,
  innermost,
  isIn,
  isLocated,
  isWholeStatement,
  type Located,
  statementsHolding,
  type Usage,
} from './usage.js';

/** A statement, with an access in it that gives its file. */
type Placed = [access: Located, statement: Token];

const isProtected = ({ isAtomic, isLocked }: Located): boolean => isAtomic || isLocked;

export function orderingCandidates(usage: Usage): Candidate[] {
  const hasTask = usage.accesses.some(({ role }) => role === 'task');
  return [
    ...droppedNowaits(usage),
    ...singles(usage),
    ...waitsBetween(usage, hasTask ? 'taskwait' : 'barrier'),
    ...waitsForChildren(usage),
  ];
}

/** Only for updates whose order cannot matter much. */
export function exclusionCandidates(usage: Usage): Candidate[] {
  const { writes, accesses, constant } = usage;
  const isOnOneItem = usage.cause.races.every(
    ({ accesses: [first, second] }) => first.expression.text === second.expression.text,
  );
  const isUpdate = (write: Located): boolean => updateOperator(write.expression) !== undefined;
  if (!commutes(usage)) return [];
  if (!isOnOneItem && usage.followsCounter && !writes.every(isUpdate)) return [];

  // A read elsewhere sees the total so far, and a lock would leave that to chance. It stays a race.
  const unprotected = accesses.filter((access) => !isProtected(access));
  const open = unprotected.filter((access) =>
    writes.some((write) => isIn(write, innermost(access))),
  );
  const indices = unprotected.filter(({ expression }) => /\[\s*$/.test(expression.lead));
  const isAtomic =
    writes.every(isWholeStatement) &&
    open.every((access) => writes.some((write) => innermost(write) === innermost(access)));
  const atomic = constant ? 'atomic write' : writes.every(isUpdate) ? 'atomic' : undefined;
  return [
    ...(isAtomic && atomic ? before(outermost(open), atomic) : []),
    ...before(outermost(open), 'critical'),
    ...criticalBlock([...open, ...indices]),
  ];
}

function before(places: Placed[], directive: string): Candidate[] {
  const distinct = distinctBy(places, ([, statement]) => statement);
  if (
    distinct.length === 0 ||
    distinct.some(([, statement]) => statement.parts && !isConstruct(statement))
  )
    return [];
  const lines = distinct
    .map(([{ nesting }, statement]) => lineOf(nesting.source, statement))
    .sort((left, right) => left - right);
  return [
    {
      description: `put \`#pragma omp ${directive}\` before ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}`,
      edits: distinct.map(([{ nesting }, statement]) =>
        linesBefore(nesting.source, statement, `#pragma omp ${directive}`),
      ),
      waits: /^(atomic|critical)/.test(directive) ? 'exclusion' : 'order',
    },
  ];
}

/** An `if` that tests the variable takes in the statements that it holds. */
function outermost(accesses: Located[]): Placed[] {
  const statements = accesses.map(innermost);
  return accesses.map((access) => [
    access,
    access.nesting.statements.find((each) => statements.includes(each)) as Token,
  ]);
}

/** One `critical` around neighbouring statements, such as those that use a counter and then step it. */
function criticalBlock(accesses: Located[]): Candidate[] {
  const [first, ...others] = partsOfBlock(accesses);
  const [{ nesting }, last] = [
    accesses[0] ?? {},
    others.at(-1) && lastTokenOf(others.at(-1) as Token),
  ];
  if (!nesting || !first || !last) return [];
  const { source } = nesting;
  return [
    {
      description: `put lines ${lineOf(source, first)} to ${lineOf(source, last)} into one \`critical\` block`,
      edits: [
        linesBefore(source, first, '#pragma omp critical', '{'),
        lineAfter(source, last, '}'),
      ],
      waits: 'exclusion',
    },
  ];
}

/** In the innermost block that holds all the accesses, the statements that do, in order. */
function partsOfBlock(accesses: Located[]): Token[] {
  const around = statementsHolding(accesses);
  if (around.at(-1)?.text !== '{') return [];
  const parts = accesses.flatMap(({ nesting }) => nesting.statements[around.length] ?? []);
  return [...new Set(parts)].sort((left, right) => left.start - right.start);
}

function droppedNowaits({ accesses }: Usage): Candidate[] {
  const found = accesses.flatMap(({ nesting: { source, statements } }) =>
    statements
      .flatMap(openMpWords)
      .filter(({ text }) => text === 'nowait')
      .map((word) => ({ source, word })),
  );
  const each = distinctBy(found, ({ word }) => word).map(({ source, word }): Candidate => {
    return {
      description: `remove \`nowait\` on line ${lineOf(source, word)}`,
      edits: [removal(source, word, word)],
      waits: 'order',
    };
  });
  return each.length > 1 ? [...each, combined(...each)] : each;
}

/** A statement that every thread runs alike between divided work, such as a reset before a reduction. */
export function singles({ writes }: Usage): Candidate[] {
  const isByAll = (write: Located): boolean => {
    const { source, statements } = write.nesting;
    const region = statements.findLast(isConstruct);
    if (!region || nameOf(region) !== 'parallel' || hasWord(region, 'for', 'sections'))
      return false;
    const isPerThread = (token: Token): boolean =>
      token.text === 'omp_get_thread_num' ||
      ['private', 'firstprivate'].some((word) => listedIn(region, word, token.text).length > 0) ||
      (variableAt(token.text, token, source).declaration?.start ?? 0) > region.start;
    const isDivided =
      tokensOf(region).some((each) => hasWord(each, 'for', 'sections')) ||
      source.tokens.some((each) => hasWord(each, 'task'));
    return (
      isWholeStatement(write) &&
      (isDivided || constantIn(write.expression) !== undefined) &&
      !tokensOf(innermost(write)).some((token) => token.kind === 'name' && isPerThread(token))
    );
  };
  return before(
    writes.filter(isByAll).map((write) => [write, innermost(write)]),
    'single',
  );
}

/** A wait before the later statement of each race. In a loop the earlier one may need it too. */
function waitsBetween({ cause }: Usage, directive: 'barrier' | 'taskwait'): Candidate[] {
  const [later, earlier]: [Placed[], Placed[]] = [[], []];
  for (const { accesses } of cause.races) {
    const pair = accesses.filter(isLocated);
    const [[access], [first, second], around] = [pair, partsOfBlock(pair), statementsHolding(pair)];
    const construct = around.findLast(isConstruct);
    const isInWork =
      construct && (nameOf(construct) !== 'parallel' || hasWord(construct, 'for', 'sections'));
    if (!access || !first || !second || (directive === 'barrier' && isInWork)) continue;
    later.push([access, second]);
    if (around.some((each) => isOneOf(each, 'for', 'while', 'do'))) earlier.push([access, first]);
  }
  const firstOnly = later.toSorted((left, right) => left[1].start - right[1].start).slice(0, 1);
  const choices = [firstOnly, later, earlier, earlier.length > 0 ? [...earlier, ...later] : []];
  return choices.flatMap((places) => before(places, directive));
}

/** `taskwait` does not wait for a task's own tasks, so that task must wait before it ends. */
function waitsForChildren({ writes }: Usage): Candidate[] {
  return writes.flatMap(({ nesting: { source, statements } }) => {
    const block = statements.filter((each) => nameOf(each) === 'task').at(-2)?.next;
    const last = block?.text === '{' ? block.partner?.previous : undefined;
    if (!last || last.parts) return [];
    const description = `put \`#pragma omp taskwait\` after line ${lineOf(source, last)}`;
    return {
      description,
      edits: [lineAfter(source, last, '#pragma omp taskwait')],
      waits: 'order',
    };
  });
}

export function combined(...parts: Candidate[]): Candidate {
  return {
    description: parts.map(({ description }) => description).join(', and '),
    edits: parts.flatMap(({ edits }) => edits),
    waits: parts.find(({ waits }) => waits)?.waits,
  };
}
