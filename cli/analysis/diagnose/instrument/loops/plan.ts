/** Chooses which of a loop's checks can be made before it, and writes the code that makes them. */
import type { Body } from '../../../../toolchain/ir/model/body.js';
import {
  type Call,
  calleeName,
  type Instruction,
  isCall,
} from '../../../../toolchain/ir/model/instructions.js';
import { LoopTrait, MAX_STREAMS } from '../../detector.js';
import { callHook, HOOK_PREFIX, INDEX_CHECK, OVERFLOW_CHECKS } from '../hooks.js';
import { countIterations, type SimpleLoop } from './counted-loops.js';
import { type Limit, type Progression, type Progressions, rangeOf } from './progressions.js';

export const LOOP_DECLARATION = `i32 @${HOOK_PREFIX}loop(i32, i32, i32) nounwind memory(inaccessiblemem: readwrite)`;

export interface Plan {
  /** The code that computes the values below. */
  setup: string[];
  /** The number of the last iteration. */
  last: string;
  limits: Limit[];
  /** An `i1` that says whether the limits hold. */
  isWithinLimits: string;
  /** Hands the ranges to the detector. The last line is a call that answers whether they passed. */
  checks: string[];
  /** The calls that the loop then does without. */
  dropped: Set<Instruction>;
}

interface Stream {
  address: Progression;
  size: string;
  site: string;
  isWrite: boolean;
}

const WRITING_CALL = /^llvm\.(mem|masked|va_|wasm\.store)/;
const SCALAR = /^(i8|i16|i32|i64|ptr|float|double)$/;
const LARGEST_SCALAR_BYTES = 8n;
const ACCESS = /^(read|write)(\d?)$/;

export function planLoop(loop: SimpleLoop, body: Body, values: Progressions): Plan | undefined {
  const count = countIterations(loop, body, values);
  if (!count) return undefined;
  const [streams, limits] = [[] as Stream[], new Set(count.limits)];
  const dropped = new Set<Instruction>();
  let traits = 0;
  // Only what every iteration does is known beforehand.
  const calls = [...loop.certain, ...[...loop.blocks].filter((each) => !loop.certain.has(each))]
    .flatMap(({ instructions }) => instructions)
    .filter(isCall);
  for (const call of calls.filter((each) => calleeName(each).startsWith(HOOK_PREFIX))) {
    const hook = calleeName(call).slice(HOOK_PREFIX.length);
    const isCertain = loop.certain.has(call.block);
    let needed: Limit[] | undefined;
    if (hook === 'iteration') {
      if (!isCertain || traits & LoopTrait.announces) return undefined;
      traits |= LoopTrait.announces;
      needed = [];
    } else if (hook === 'tick') {
      needed = [];
    } else if (ACCESS.test(hook)) {
      const stream = isCertain && streams.length < MAX_STREAMS && streamOf(call, hook, values);
      if (stream) streams.push(stream);
      else traits |= LoopTrait.has_other_checks;
      needed = stream ? stream.address.limits : undefined;
    } else if (isCertain) {
      needed = limitsOfArithmetic(call, hook, values);
    }
    if (needed) dropped.add(call);
    for (const limit of needed ?? []) limits.add(limit);
  }
  if (streams.length === 0 || !addLimitsOfVariables(limits, loop, values)) return undefined;

  const { last } = count;
  const iterations = values.emit(`trunc i64 ${values.emit(`add i64 ${last}, 1`)} to i32`);
  const checks = [
    ...streams.map(({ address, size, site, isWrite }, index) =>
      callHook('stream', index, address.first, address.step, size, site, Number(isWrite)),
    ),
    `call i32 @${HOOK_PREFIX}loop(i32 ${streams.length}, i32 ${iterations}, i32 ${traits})`,
  ];
  return {
    setup: values.lines,
    last,
    limits: [...limits],
    isWithinLimits: testLimits(limits, last, values),
    checks,
    dropped,
  };
}

function streamOf({ args }: Call, hook: string, values: Progressions): Stream | undefined {
  const [, kind, bytes] = ACCESS.exec(hook) ?? [];
  const [pointer, length] = args;
  const address = pointer && values.of(pointer);
  const size = Number(bytes === '' ? length?.value.text : bytes);
  const site = args.at(-1)?.value;
  if (!address || !(size > 0 && size < 2 ** 16) || site?.kind !== 'integer') return undefined;
  return { address, size: String(size), site: site.text, isWrite: kind === 'write' };
}

/** Returns limits under which the check passes in every iteration. */
function limitsOfArithmetic(
  { args }: Call,
  hook: string,
  values: Progressions,
): Limit[] | undefined {
  const [left, right] = args.slice(0, 2).map((operand) => values.of(operand));
  if (!left || !right) return undefined;
  if (hook === INDEX_CHECK)
    return [...left.limits, { ...left, range: [0n, BigInt(right.first) - 1n] }];
  const check = OVERFLOW_CHECKS.find(({ name }) => name === hook);
  if (!check) return undefined;
  // The product of two 32-bit numbers is exact in 64 bits.
  const factors = [left, right].map((each) => values.widen(each, true));
  const small =
    check.operation === 'mul'
      ? factors.map((each) => ({ ...each, range: rangeOf('i32', true) }))
      : [];
  const exact = factors[0] && factors[1] && values.combine(check.operation, factors[0], factors[1]);
  return exact && [...exact.limits, ...small, { ...exact, range: rangeOf(left.type, true) }];
}

/** Adds limits that keep each store on one side of each variable that must stay fixed, if it can. */
function addLimitsOfVariables(limits: Set<Limit>, loop: SimpleLoop, values: Progressions): boolean {
  const done = new Set<string>();
  for (const { variable } of limits) {
    if (!variable || done.has(variable.text)) continue;
    done.add(variable.text);
    if (loop.instructions.some((each) => WRITING_CALL.test(calleeName(each)))) return false;
    for (const store of loop.instructions) {
      if (store.opcode !== 'store') continue;
      if (store.pointer.text === variable.text) return false;
      if (store.pointer.kind === 'global') continue;
      const [, pointer] = store.operands;
      const address = pointer && SCALAR.test(store.type.text) && values.of(pointer);
      if (!address) return false;
      const distance = values.distance('ptr', variable.text, address.first);
      const isBelow = values.emit(`icmp slt i64 ${distance}, 0`);
      const away = (value: string): string =>
        values.emit(
          `select i1 ${isBelow}, i64 ${values.emit(`sub i64 0, ${value}`)}, i64 ${value}`,
        );
      const range = [LARGEST_SCALAR_BYTES, rangeOf('i64', true)[1]] as const;
      for (const limit of address.limits) limits.add(limit);
      limits.add({ first: away(distance), step: away(address.step), range });
    }
  }
  return true;
}

/** A progression that cannot wrap is within a range if its two ends are. */
function testLimits(limits: Set<Limit>, last: string, values: Progressions): string {
  const isWithin = (value: string, [low, high]: Limit['range']): string =>
    values.emit(`icmp ule i64 ${values.emit(`sub i64 ${value}, ${low}`)}, ${high - low}`);
  const tests = [...limits].flatMap(({ first, step, range }) => {
    if (step === '0') return isWithin(first, range);
    const end = values.emit(`add i64 ${first}, ${values.emit(`mul i64 ${step}, ${last}`)}`);
    return [isWithin(first, range), isWithin(step, rangeOf('i32', true)), isWithin(end, range)];
  });
  return values.emit(
    `freeze i1 ${tests.reduce((all, next) => values.emit(`and i1 ${all}, ${next}`))}`,
  );
}
