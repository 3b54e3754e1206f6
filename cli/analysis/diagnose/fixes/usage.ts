/** What the source shows of how a racing variable is used. It only orders and prunes what is tried. */
import { distinctBy } from '../../../support/group-by.js';
import type { SourceText } from '../../../toolchain/source/text/source-texts.js';
import { associatedLoops } from '../../../toolchain/source/tokens/openmp.js';
import { isOneOf, type Token } from '../../../toolchain/source/tokens/token.js';
import { constantIn, expressionAt, isWholeVariable, mentions } from '../expressions.js';
import type { Access, Cause } from '../race.js';
import {
  isConstruct,
  lineOf,
  nameOf,
  type Nesting,
  nestingOf,
  regionOf,
  tokensOf,
} from '../statements.js';
import { variableAt } from '../variables.js';
import type { TextEdit } from './changes.js';

export interface Candidate {
  /** An order, such as "add `private(x)`". */
  description: string;
  edits: TextEdit[];
  /** How it makes threads wait, if it does. Another of the same kind may scale better. */
  waits?: 'order' | 'exclusion';
}

export type Located = Access & { nesting: Nesting };

const ASSIGNS = /^\s*(([-+*/%&|^]|<<|>>)?=(?!=)|\+\+|--)/;
/** A statement may go on in the next lines. */
const MAX_STATEMENT_CHARACTERS = 500;

export const innermost = ({ nesting }: Located): Token => nesting.statements.at(-1) as Token;
export const isIn = ({ nesting }: Located, statement: Token): boolean =>
  nesting.statements.includes(statement);

export class Usage {
  readonly name: string;
  readonly accesses: Located[];
  readonly writes: Located[];
  readonly reads: Located[];
  readonly source: SourceText | undefined;
  /** The statements that hold all the accesses, outermost first. */
  readonly around: Token[];

  readonly declaration: Token | undefined;
  /** Each place in the file's functions that names the variable. The detector keeps only the latest accesses. */
  readonly uses: Located[];
  /** Those of them that do not need its old value. */
  readonly sets: Token[];
  /** It is assigned as a whole, as against an item or through a method. */
  readonly isScalar: boolean;

  constructor(readonly cause: Cause) {
    this.name = cause.name;
    const located = cause.races
      .flatMap(({ accesses }) => accesses)
      .filter(isLocated)
      .map(withWholeRest);
    const racing = distinctBy(located, ({ site, isWrite, isLocked }) =>
      [site, isWrite, isLocked].join(),
    );
    const written = racing.filter(({ isWrite }) => isWrite);
    this.source = written[0]?.nesting.source;
    this.around = statementsHolding(racing);
    this.isScalar = this.name !== '' && written.length > 0 && written.every(isAssignedWhole);
    const [model] = written;
    const variable = model && variableAt(this.name, model.nesting.token, model.nesting.source);
    this.declaration = variable?.declaration;
    this.uses = (variable?.uses ?? [])
      .map((token) => useAt(token, model as Located))
      .filter(isLocated);
    this.sets = this.uses
      .filter((use) => isSet(use, this.isScalar))
      .map(({ nesting }) => nesting.token);
    const construct = this.isScalar && this.constructs.at(-1);
    this.accesses = [...racing, ...this.uses.filter((use) => construct && isIn(use, construct))];
    this.writes = this.accesses.filter(({ isWrite }) => isWrite);
    this.reads = this.accesses.filter(({ isWrite }) => !isWrite);
  }

  get constructs(): Token[] {
    return this.around.filter(isConstruct);
  }

  /** Whether every write stores one and the same constant. */
  get constant(): boolean {
    const values = new Set(this.writes.map(({ expression }) => constantIn(expression)));
    return values.size === 1 && !values.has(undefined);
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

  /** The constant that a scalar holds as the construct starts, if the text shows one. */
  valueBefore(construct: Token): number | undefined {
    const { declaration, source } = this;
    const body = source && nestingOf(construct, source).statements[0];
    const write = this.uses.findLast(
      (use) =>
        (use.isWrite || this.sets.includes(use.nesting.token)) &&
        use.nesting.token.start < construct.start &&
        use.nesting.statements[0] === body,
    );
    if (write) return constantIn(write.expression);
    if (!declaration || !source) return undefined;
    if (!declaration.outer && declaration.next?.text !== '=') return 0;
    return constantIn({ rest: source.text.slice(declaration.end) });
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

  /** The constructs that could take a clause of these names: the innermost, and then the region. */
  hosts(...names: string[]): Token[] {
    const [inner, region] = [
      this.constructs.findLast((each) => ['parallel', ...names].includes(nameOf(each))),
      regionOf({ statements: this.around }),
    ];
    return [...new Set([inner, region])].filter((each) => each !== undefined);
  }
}

function useAt(token: Token, model: Located): Located {
  const { source } = model.nesting;
  const [start, end] = source.boundsOf(lineOf(source, token));
  const isPointedTo = model.expression.text.startsWith('*') && token.previous?.text === '*';
  const star = isPointedTo ? (token.previous as Token) : token;
  const isBracketed = isPointedTo && star.previous?.partner === token.next;
  const first = isBracketed ? (star.previous as Token) : star;
  const column = Buffer.byteLength(source.text.slice(start, first.start)) + 1;
  const expression = expressionAt({ text: source.text.slice(start, end - 1), column });
  const nesting = nestingOf(token, source);
  const isWrite = ASSIGNS.test(expression.rest) || isOneOf(first.previous, '++', '--');
  const isLocked = nesting.statements.some((each) => ['critical', 'atomic'].includes(nameOf(each)));
  return withWholeRest({ ...model, expression, nesting, isWrite, isLocked, isAtomic: false });
}

function withWholeRest(access: Located): Located {
  const {
    expression,
    nesting: { source, token },
  } = access;
  const end = source.boundsOf(lineOf(source, token))[1] - 1;
  const rest = expression.rest + source.text.slice(end, end + MAX_STATEMENT_CHARACTERS);
  return {
    ...access,
    expression: { ...expression, rest: rest.replace(/\/\/.*|\/\*[^]*?\*\//g, '') },
  };
}

/** A function that is given the variable's address is taken to fill it, unless it is a generator's state. */
function isSet({ expression }: Located, isScalar: boolean): boolean {
  const { lead, rest } = expression;
  if (/^\s*=(?!=)/.test(rest) || /\bcin\b.*>>\s*$/.test(lead)) return true;
  if (/^\s*\.\s*(clear|assign|fill)\s*\(/.test(rest)) return true;
  if (/\b(rand_r|.rand48|strcat|strlen|puts)\s*\(\s*&?\s*$|\bf?printf\s*\(/.test(lead))
    return false;
  const isPassed = /[(,]\s*&\s*$/.test(lead) || (!isScalar && /[(,]\s*$/.test(lead));
  return isPassed && isWholeVariable(expression) && /^\s*[,)]/.test(rest);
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
