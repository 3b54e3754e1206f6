/** What the source shows of how a racing variable is used. It only orders and prunes what is tried. */
import { distinctBy } from '../../../support/group-by.js';
import type { SourceText } from '../../../toolchain/source/text/source-texts.js';
import { associatedLoops } from '../../../toolchain/source/tokens/openmp.js';
import { isOneOf, range, type Token } from '../../../toolchain/source/tokens/token.js';
import {
  expressionAt,
  extremeTestedFor,
  isWholeVariable,
  mentions,
  updateOperator,
} from '../expressions.js';
import type { Access, Cause } from '../race.js';
import {
  isConstruct,
  lastTokenOf,
  nameOf,
  type Nesting,
  nestingOf,
  regionOf,
} from '../statements.js';
import { lineOf, type TextEdit } from './changes.js';

export interface Candidate {
  /** An order, such as "add `private(x)`". */
  description: string;
  edits: TextEdit[];
  /** How it makes threads wait, if it does. Another of the same kind may scale better. */
  waits?: 'order' | 'exclusion';
}

export type Located = Access & { nesting: Nesting };

const ASSIGNS = /^(([-+*/%&|^]|<<|>>)?=|\+\+|--)$/;
const CONSTANT = /^\s*=\s*(-?[\d.]+\w*|true|false|NULL|nullptr)\s*[;,]/;

export const innermost = ({ nesting }: Located): Token => nesting.statements.at(-1) as Token;
export const tokensOf = (statement: Token): Token[] => range(statement, lastTokenOf(statement));

export class Usage {
  readonly name: string;
  readonly accesses: Located[];
  readonly writes: Located[];
  readonly reads: Located[];
  readonly source: SourceText | undefined;
  /** The statements that hold all the accesses, outermost first. */
  readonly around: Token[];

  /** It is assigned as a whole, as against an item or through a method. */
  readonly isScalar: boolean;

  constructor(readonly cause: Cause) {
    this.name = cause.name;
    const located = cause.races.flatMap(({ accesses }) => accesses).filter(isLocated);
    const racing = distinctBy(located, ({ site, isWrite }) => `${site} ${isWrite}`);
    const written = racing.filter(({ isWrite }) => isWrite);
    this.source = written[0]?.nesting.source;
    this.around = statementsHolding(racing);
    this.isScalar = this.name !== '' && written.length > 0 && written.every(isAssignedWhole);
    this.accesses = [...racing, ...(this.isScalar ? this.mentions(written[0] as Located) : [])];
    this.writes = this.accesses.filter(({ isWrite }) => isWrite);
    this.reads = this.accesses.filter(({ isWrite }) => !isWrite);
  }

  get constructs(): Token[] {
    return this.around.filter(isConstruct);
  }

  /** The one constant that every write stores, if that is so. */
  get constant(): string | undefined {
    const found = this.writes.flatMap(
      ({ expression }) => CONSTANT.exec(expression.rest)?.[1] ?? [],
    );
    return found.length === this.writes.length && new Set(found).size === 1 ? found[0] : undefined;
  }

  /** Whether each read has a write that the same thread is sure to be able to make: none of another `single`, say. */
  get staysWithThread(): boolean {
    const constructsOf = ({ nesting }: Located): Token[] =>
      nesting.statements.filter(
        (each) => isConstruct(each) && !['critical', 'atomic'].includes(nameOf(each)),
      );
    return this.reads.every((read) =>
      this.writes.some((write) =>
        constructsOf(write).every((each) => read.nesting.statements.includes(each)),
      ),
    );
  }

  /** Whether some write is under no condition within the construct. */
  isAlwaysWrittenIn(construct: Token): boolean {
    return this.writes.some(({ nesting: { statements } }) =>
      statements
        .slice(statements.indexOf(construct), -1)
        .every((each) => !isOneOf(each, 'if', 'switch', 'while')),
    );
  }

  /** Whether a loop's text uses the scalar before it first assigns it. */
  get isCarried(): boolean {
    const startOf = (access: Located): number => innermost(access).start;
    const first = Math.min(...this.writes.map(startOf));
    return this.isScalar && !this.isReset && this.reads.some((read) => startOf(read) < first);
  }

  get isReset(): boolean {
    return this.writes.some(({ expression }) => CONSTANT.test(expression.rest));
  }

  /** Whether the function reads it after that construct, before it assigns it anew. */
  isUsedAfter(construct: Token): boolean {
    const later = range(lastTokenOf(construct)?.next, this.around[0]?.partner);
    const next = later.find((token) => this.isNamedBy(token));
    const isDeclaredAnew = next?.previous?.kind === 'name' && next.previous.text !== 'return';
    return next !== undefined && next.next?.text !== '=' && !isDeclaredAnew;
  }

  /** Whether each write works on the item that a divided loop's counter picks. */
  get followsCounter(): boolean {
    const counters = this.constructs
      .flatMap(associatedLoops)
      .flatMap(
        (head) => tokensOf(head.next as Token).find(({ next }) => next?.text === '=')?.text ?? [],
      );
    return this.writes.some(({ expression }) =>
      counters.some((counter) => mentions(expression.text, counter)),
    );
  }

  /** The operators of the reductions that the writes may be, if nothing else uses the value. */
  get operators(): string[] {
    const { writes, reads, constant } = this;
    if (constant)
      return reads.some((read) => !isTested(read))
        ? []
        : [/^(0|false)$/.test(constant) ? '&&' : '||'];
    if (!writes.every(isWholeStatement)) return [];
    const isPartOfWrite = (read: Located): boolean =>
      writes.some(
        (write) =>
          write.nesting.statements.includes(innermost(read)) &&
          write.expression.text === read.expression.text,
      );
    if (!reads.every(isPartOfWrite)) return [];
    // A test that guards more, such as the place of a maximum, would see only its thread's copy.
    const guardsMore = (read: Located): boolean =>
      isTested(read) && tokensOf(innermost(read)).filter(({ text }) => text === ';').length > 1;
    if (reads.some(guardsMore)) return [];
    const [operator, ...others] = new Set(
      writes.map(({ expression }) => updateOperator(expression)),
    );
    if (others.length > 0) return [];
    if (operator)
      return reads.some(isTested) && !['max', 'min'].includes(operator) ? [] : [operator];
    const extreme = reads.map(({ expression }) => extremeTestedFor(expression)).find(Boolean);
    const compares = reads.some((read) =>
      tokensOf(innermost(read)).some((each) => isOneOf(each, '<', '>', '<=', '>=')),
    );
    return extreme ? [extreme] : compares ? ['max', 'min'] : [];
  }

  /** The constructs that could take a clause of these names: the innermost, and then the region. */
  hosts(...names: string[]): Token[] {
    const [inner, region] = [
      this.constructs.findLast((each) => ['parallel', ...names].includes(nameOf(each))),
      this.source && regionOf({ source: this.source, statements: this.around }),
    ];
    return [...new Set([inner, region])].filter((each) => each !== undefined);
  }

  /** The detector keeps only the latest accesses, so the construct's other uses come from its text. */
  private mentions(model: Located): Located[] {
    const [{ source }, construct] = [model.nesting, this.constructs.at(-1)];
    const tokens = construct ? tokensOf(construct) : [];
    return tokens
      .filter((token) => this.isNamedBy(token))
      .map((token) => {
        const [start, end] = source.boundsOf(lineOf(source, token));
        const column = Buffer.byteLength(source.text.slice(start, token.start)) + 1;
        const expression = expressionAt({ text: source.text.slice(start, end - 1), column });
        const nesting = nestingOf(token, source);
        const isWrite = ASSIGNS.test(token.next?.text ?? '') || isOneOf(token.previous, '++', '--');
        const isLocked = nesting.statements.some((each) =>
          ['critical', 'atomic'].includes(nameOf(each)),
        );
        return { ...model, expression, nesting, isWrite, isLocked, isAtomic: false };
      });
  }

  private isNamedBy({ text, previous }: Token): boolean {
    return text === this.name && !isOneOf(previous, '.', '->');
  }
}

function isAssignedWhole({ expression }: Access): boolean {
  return isWholeVariable(expression) && !/^\s*(\.|->|<<(?!=))/.test(expression.rest);
}

export function isLocated(access: Access): access is Located {
  return Boolean(access.nesting?.statements.length);
}

export function statementsHolding(accesses: readonly Located[]): Token[] {
  const [first, ...others] = accesses.map(({ nesting }) => nesting.statements);
  return (first ?? []).filter((statement) => others.every((each) => each.includes(statement)));
}

/** The write is all that its statement does, so its value goes nowhere else. */
export function isWholeStatement(write: Located): boolean {
  const first = innermost(write);
  const text = write.nesting.source.text.slice(first.start).replace(/^(\+\+|--|\()\s*/, '');
  return !first.parts && text.startsWith(write.expression.text);
}

export const isTested = (read: Located): boolean => innermost(read).text === 'if';
