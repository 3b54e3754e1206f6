/**
 * Suggests a fix for a data race, in terms that a student knows. The first rule that applies is
 * used.
 */
import { isWholeVariable, mentions, extremeTestedFor, updateOperator } from './expressions.js';
import type { Access, Race } from './race.js';

type Rule = (race: Race, related: Access[], all: Race[]) => string | undefined;

const IN_LOOP_HEAD = /\bfor\s*\([^)]*$/;

const RULES: Rule[] = [
  inPthreads,
  aroundReduction,
  halfProtected,
  withTasks,
  acrossConstructs,
  throughSharedIndex,
  ofVariable,
];

export function suggestFix(race: Race, all: Race[]): string {
  const related = all.filter(({ name }) => name === race.name).flatMap(({ accesses }) => accesses);
  return RULES.map((rule) => rule(race, related, all)).find(Boolean) ?? ofElement(race);
}

const isProtected = ({ isAtomic, isLocked }: Access): boolean => isAtomic || isLocked;
const isOfReduction = ({ isAtomic, place }: Access): boolean =>
  isAtomic && /\breduction\b/.test(place?.text ?? '');
const hasClause = ({ directive }: Access, clause: RegExp): boolean =>
  clause.test(directive?.text ?? '');
const lineOf = ({ place }: Access): string => `line ${place?.line ?? '?'}`;

function inPthreads({ accesses }: Race): string | undefined {
  if (accesses.some(({ role }) => role === 'pthread'))
    return 'Hold one mutex around both, or join the thread first.';
}

function aroundReduction({ accesses }: Race, related: Access[]): string | undefined {
  const sum = related.find(isOfReduction);
  const other = accesses.find((access) => !isOfReduction(access));
  if (!sum || !other) return undefined;
  const { name } = sum.expression;
  return other.isWrite
    ? `\`${name}\` is set while the reduction adds to it; set it before the parallel region, or in a \`single\` block.`
    : `The reduction of \`${name}\` is complete only after a barrier; remove \`nowait\`, or read it after the region.`;
}

function halfProtected({ accesses, name }: Race): string | undefined {
  const [guarded, unprotected] = [
    accesses.find(isProtected),
    accesses.find((access) => !isProtected(access)),
  ];
  if (!guarded) return undefined;
  if (!unprotected)
    return 'They are protected in different ways, which do not exclude each other; use the same `critical` name, lock or `atomic` for both.';
  const extreme = unprotected.isWrite ? undefined : extremeTestedFor(unprotected.expression);
  if (extreme)
    return `\`${name}\` is tested outside its \`critical\`; move the test inside, or use \`reduction(${extreme}:${name})\`.`;
  const protection = guarded.isAtomic ? '`atomic`' : 'the same `critical` or lock';
  if (guarded.site === unprotected.site)
    return `Not every thread that comes to ${lineOf(unprotected)} holds the lock; take it on every path.`;
  return `Only ${lineOf(guarded)} is protected; put a barrier between the two, or use ${protection} at ${lineOf(unprotected)} too.`;
}

function withTasks({ accesses, name }: Race): string | undefined {
  const [write, other] = accesses;
  if (write.role !== 'task' && other.role !== 'task') return undefined;
  if (write.role !== 'task' && isWholeVariable(write.expression) && !other.isWrite)
    return `The task may run after \`${name}\` has changed; add \`firstprivate(${name})\` to it.`;
  if (
    write.construct === other.construct &&
    write.site === other.site &&
    updateOperator(write.expression)
  )
    return `The tasks share \`${name}\`; put \`#pragma omp atomic\` before the update, or use a task reduction.`;
  if (write.construct === other.construct && IN_LOOP_HEAD.test(write.expression.lead))
    return `The tasks share \`${name}\`; add \`private(${name})\`.`;
  return `Nothing waits for the task; add \`#pragma omp taskwait\` before the later access, or order the two with \`depend\`.`;
}

function acrossConstructs({ accesses }: Race, related: Access[]): string | undefined {
  const [write, other] = accesses;
  const isWrittenByAll = related.some(
    ({ site, thread }) => site === write.site && thread !== write.thread,
  );
  const early = accesses.find((access) => hasClause(access, /\bnowait\b/));
  if (write.construct !== other.construct && early)
    return `Threads do not wait after line ${early.directive?.line ?? '?'}; remove its \`nowait\`.`;
  if (write.construct === other.construct && write.role === 'unit') return undefined;
  if (write.site === other.site || isWrittenByAll) return undefined;
  return /\b(master|masked)\b/.test(write.place?.linesBefore().slice(-2).join() ?? '')
    ? '`master` has no barrier; add `#pragma omp barrier` after it, or use `single`.'
    : 'Nothing orders the two accesses; put `#pragma omp barrier` between them.';
}

function throughSharedIndex(
  { accesses: [write], name }: Race,
  _related: Access[],
  all: Race[],
): string | undefined {
  const index = all.find(
    (race) => race.name !== name && mentions(write.expression.text, race.name),
  );
  if (index) return `This may be caused by the race on \`${index.name}\`; fix that first.`;
}

function ofVariable(
  { accesses: [write], name, isStatic }: Race,
  related: Access[],
): string | undefined {
  if (!name || !isWholeVariable(write.expression)) return undefined;
  const writes = related.filter(({ isWrite }) => isWrite);
  const reads = related.filter(({ isWrite }) => !isWrite);
  if (/^\s*(\.|->|<<|,|\))/.test(write.expression.rest) && !updateOperator(write.expression))
    return `\`${name}\` is shared; give each thread its own copy, or use it only inside \`critical\`.`;

  const elsewhere = isStatic
    ? ' A clause does not apply inside a function that the region calls; there, make the variable local or `threadprivate`.'
    : '';
  const extreme = reads.map(({ expression }) => extremeTestedFor(expression)).find(Boolean);
  const operators = new Set(writes.map(({ expression }) => updateOperator(expression)));
  const isCounter = writes.some(({ expression }) => IN_LOOP_HEAD.test(expression.lead));
  const [operator = extreme] = operators;
  if (operators.size === 1 && operator && !isCounter) {
    const isUsed = related.some(({ expression }) => /\[[^\]]*$/.test(expression.lead));
    return isUsed
      ? `\`${name}\` is a shared index; compute it from the loop's variable, or take it with \`#pragma omp atomic capture\`.`
      : `\`${name}\` needs \`reduction(${operator}:${name})\`.${elsewhere}`;
  }

  if (hasClause(write, /\bsections\b/) && new Set(writes.map(({ site }) => site)).size === 1)
    return undefined;
  const firstWrite = Math.min(...writes.map(({ place }) => place?.line ?? 0));
  if (
    hasClause(write, /\bfor\b/) &&
    write.role === 'unit' &&
    reads.some(({ place }) => (place?.line ?? 0) < firstWrite)
  )
    return `\`${name}\` carries a value from one iteration to the next; compute it within each iteration, or keep the loop sequential.`;
  if (reads.length === 0 && !isCounter && write.role === 'unit' && hasClause(write, /\bfor\b/))
    return `\`${name}\` is shared; add \`private(${name})\`, \`lastprivate(${name})\` if its last value is needed, or a \`reduction\` if it is a flag.`;
  return `\`${name}\` is shared; add \`private(${name})\`, or declare it inside the region.${elsewhere}`;
}

function ofElement({ accesses: [write, other], name }: Race): string {
  if (hasClause(write, /\bsections\b/))
    return 'Sections run at the same time; give each its own data, or put both accesses inside `critical`.';
  const isSameText = write.expression.text === other.expression.text;
  if (!isSameText && write.role === 'unit')
    return 'One iteration depends on another, so this loop cannot simply run in parallel; write to a second array, or parallelise a different loop.';
  const operator = updateOperator(write.expression);
  return operator
    ? `Several threads update the same item; put \`#pragma omp atomic\` before it, or use \`reduction(${operator}:…)\`.`
    : `Several threads use the same item; give each its own \`${name || 'copy'}\`, or put the accesses inside \`critical\`.`;
}
