/** Candidates that change how a variable is shared, or divide a loop that every thread runs. */
import type { SourceText } from '../../../toolchain/source/text/source-texts.js';
import { hasWord, listedIn } from '../../../toolchain/source/tokens/openmp.js';
import { findAhead, range, type Token } from '../../../toolchain/source/tokens/token.js';
import { isWholeVariable } from '../expressions.js';
import { isConstruct, lineOf, nameOf, tokensOf } from '../statements.js';
import { lineAfter, linesBefore, removal, textAfter, type TextEdit } from './changes.js';
import { copyingClauses, mayBeThreadPrivate, skipsRest } from './copies.js';
import { reductionOperator } from './updates.js';
import { type Candidate, innermost, type Usage } from './usage.js';

const LOOPS = ['for', 'sections', 'taskloop'];
const LENGTHS = [
  /calloc\s*\(([^,]+),/,
  /malloc\s*\((.+)\*\s*sizeof\s*\([^)]*\)\s*\)$/,
  /malloc\s*\(\s*sizeof\s*\([^)]*\)\s*\*(.+)\)$/,
  /new [\w ]+\[(.+)\]/,
];

export function clauseCandidates(usage: Usage): Candidate[] {
  const { name, source } = usage;
  if (!name || !source) return [];
  const clause = (host: Token, word: string, item = name): Candidate =>
    withClause(usage, host, `${word}${item})`);
  const reductions = usage
    .hosts(...LOOPS, 'simd')
    .flatMap((host) => reductionOn(usage, host) ?? []);
  const copies = usage
    .hosts(...LOOPS, 'simd', 'task')
    .flatMap((host) => copyingClauses(usage, host).map((word) => clause(host, `${word}(`)));
  const captures = tasksThatRead(usage).map((task) => clause(task, 'firstprivate('));
  const steps = linearSteps(usage).map(([host, step]) =>
    clause(host, 'linear(', `${name}:${step}`),
  );
  // A variable that is only set to a constant, and not used later, is no flag.
  return usage.constant && copies.length > 0
    ? [...captures, ...copies, ...reductions]
    : [...captures, ...reductions, ...steps, ...copies, ...threadPrivate(usage, source)];
}

/** A reduction for each divided loop that updates the variable, where the region does more with it. */
export function reductionsOfLoops(usage: Usage): Candidate[] {
  const region = usage.constructs.at(-1);
  const loops = usage.writes.flatMap(({ nesting }) =>
    nesting.statements.filter(
      (each) => nameOf(each) === 'for' && each.start > (region?.start ?? Infinity),
    ),
  );
  return [...new Set(loops)].flatMap((loop) => reductionOn(usage, loop) ?? []);
}

function reductionOn(usage: Usage, host: Token): Candidate | undefined {
  const item = usage.isScalar ? usage.name : wholeArray(usage, usage.source as SourceText);
  const operator = reductionOperator(usage, host);
  return item && operator ? withClause(usage, host, `reduction(${operator}:${item})`) : undefined;
}

function withClause(usage: Usage, host: Token, clause: string): Candidate {
  const source = usage.source as SourceText;
  const edit = textAfter(source, host.parts?.at(-1) as Token, ` ${clause}`);
  return {
    description: `add \`${clause}\` on line ${lineOf(source, host)}`,
    edits: [...unlisting(source, host, usage.name), edit],
  };
}

/** A clause does not reach into the functions that a region calls. */
function threadPrivate(usage: Usage, source: SourceText): Candidate[] {
  const { name, declaration, accesses } = usage;
  const end = findAhead(declaration, ';');
  const isInCalled = accesses.some(({ nesting }) => !nesting.statements.some(isConstruct));
  if (!end || !isInCalled || !mayBeThreadPrivate(usage)) return [];
  const directive = `#pragma omp threadprivate(${name})`;
  const description = `put \`${directive}\` after line ${lineOf(source, end)}`;
  return [{ description, edits: [lineAfter(source, end, directive)] }];
}

/** A loop that holds all the accesses, and that every thread runs in full. It may need `single` instead. */
export function missingFor({ around, source }: Usage): (Candidate & { loop: Token }) | undefined {
  const region = around.findLast((each) => isConstruct(each) && nameOf(each) !== 'task');
  if (!region || !source || nameOf(region) !== 'parallel' || hasWord(region, ...LOOPS)) return;
  const loop = around.slice(around.indexOf(region) + 1).find(({ text }) => text !== '{');
  if (loop?.text !== 'for') return undefined;
  // A loop whose bounds are worked out in the region is probably divided by hand.
  const set = range(region.next, loop).filter(({ next }) => next?.text === '=');
  const head = range(loop.next, loop.next?.partner);
  const isOwn = ({ text, next }: Token): boolean =>
    text.startsWith('omp_') || (next?.text !== '=' && set.some((each) => each.text === text));
  if (head.some(isOwn)) return undefined;
  const line = lineOf(source, loop);
  if (tokensOf(loop).some((each) => nameOf(each) === 'task')) {
    const description = `put \`#pragma omp single\` before line ${line}`;
    return {
      description,
      edits: [linesBefore(source, loop, '#pragma omp single')],
      waits: 'order',
      loop,
    };
  }
  const edit =
    region.next === loop
      ? textAfter(source, region.parts?.[3] as Token, ' for')
      : linesBefore(source, loop, '#pragma omp for');
  return { description: `divide the loop on line ${line} with \`for\``, edits: [edit], loop };
}

/** A second counter, which each iteration of a divided loop steps once by a constant. */
function linearSteps({ isScalar, writes, constructs }: Usage): [host: Token, step: string][] {
  const [host, write] = [constructs.at(-1), writes[0]];
  if (!isScalar || !write || !host || !hasWord(host, 'for') || hasWord(host, 'collapse')) return [];
  const { statements } = write.nesting;
  const [, ...inLoop] = statements.slice(statements.indexOf(host) + 1);
  const isAlways = inLoop.filter(({ text }) => text !== '{').length === 1 && !skipsRest(host);
  const step = /^\s*(?:\+\+|\+=\s*(\d+)\s*;)/.exec(write.expression.rest);
  const isOnlyWrite = writes.every((other) => innermost(other) === innermost(write));
  return step && isAlways && isOnlyWrite ? [[host, step[1] ?? '1']] : [];
}

/** Tasks that may run after their creator has changed the variable. */
function tasksThatRead({ isScalar, reads, writes }: Usage): Token[] {
  const tasks = reads.flatMap(
    ({ nesting }) => nesting.statements.findLast((each) => nameOf(each) === 'task') ?? [],
  );
  const isWrittenIn = (task: Token): boolean =>
    writes.some(({ nesting }) => nesting.statements.includes(task));
  return isScalar ? [...new Set(tasks)].filter((task) => !isWrittenIn(task)) : [];
}

/** How a reduction names all of an array: by itself, or for a pointer with the length of its allocation. */
function wholeArray({ name, writes, around }: Usage, source: SourceText): string | undefined {
  if (writes.every(({ expression }) => expression.text === `*${name}`)) return `${name}[:1]`;
  const isItem = writes.every(
    ({ expression }) => !isWholeVariable(expression) && /^[^.>]*\]$/.test(expression.text),
  );
  if (!isItem) return undefined;
  const before = source.tokens.filter(
    ({ text, start }) => text === name && start < (around.at(-1)?.start ?? 0),
  );
  const allocation = before.findLast(({ next }) => next?.text === '=');
  const text = allocation && source.text.slice(allocation.end, findAhead(allocation, ';')?.start);
  const length = LENGTHS.map((pattern) => pattern.exec(text ?? '')?.[1]?.trim()).find(Boolean);
  return length ? `${name}[:${length}]` : name;
}

/** A variable cannot stand in `shared` as well. */
function unlisting(source: SourceText, host: Token, name: string): TextEdit[] {
  return listedIn(host, 'shared', name).map((item) => ({ ...removal(source, item, item), item }));
}
