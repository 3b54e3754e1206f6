/**
 * Puts the common case of each check into the program. An access is looked up in a cache before the
 * detector is called, since most repeat a recent one (see guest/base/recent.h). Arithmetic calls the
 * detector only to report.
 *
 * Each inlined check adds two blocks, so a very large function calls the same code instead.
 */
import { calleeName } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { RECENT_ENTRIES, RECENT_SIZE_SHIFT } from '../detector.js';
import { OPERATORS } from './arithmetic.js';
import {
  callHook,
  FAST_SIZES,
  type Hook,
  HOOK_PREFIX,
  INDEX_CHECK,
  OVERFLOW_CHECKS,
  PARAMETERS,
} from './hooks.js';
import { isVeryLarge } from './large-functions.js';

interface Check {
  name: string;
  /** Sets `%fails` from the parameters `%0`, `%1` and so on. */
  test: string[];
  onFailure: Hook;
  isRare: boolean;
}

const KINDS = ['read', 'write'];
/** The first field of `fast_path`, in guest/order/strand.h. */
const FUEL = `@${HOOK_PREFIX}fuel`;
const RARELY = ', !prof !{!"branch_weights", i32 1, i32 100000}';

const CHECKS: Check[] = [
  ...KINDS.flatMap((kind) => FAST_SIZES.map((size) => lookupOf(kind, size))),
  ...OVERFLOW_CHECKS.map(overflowTestOf),
  {
    name: INDEX_CHECK,
    test: ['%fails = icmp uge i64 %0, %1'],
    onFailure: ['bad_index', '%0', '%1', '%2'],
    isRare: true,
  },
  {
    name: 'tick',
    test: [
      `%fuel = load volatile i32, ptr ${FUEL}`,
      '%left = sub i32 %fuel, 1',
      `store volatile i32 %left, ptr ${FUEL}`,
      '%fails = icmp slt i32 %left, 0',
    ],
    onFailure: ['tick'],
    isRare: true,
  },
];

/** The checks of a structure up to this size are those of its words, which the cache can answer. */
const MAX_SPLIT_BYTES = 32;

function splitSmallRanges(module: Module): void {
  for (const kind of KINDS) {
    for (const { caller, call } of module.callsTo(HOOK_PREFIX + kind)) {
      const [pointer = '', length, site = ''] = call.args.map(({ value }) => value.text);
      const size = Number(length);
      const piece = size % 8 === 0 ? 8 : 4;
      if (!(size > 0 && size <= MAX_SPLIT_BYTES) || size % piece !== 0 || isVeryLarge(caller))
        continue;
      const lines = Array.from({ length: size / piece }, (_, at) => {
        const word = `%.word${call.index}.${at}`;
        return [
          `${word} = getelementptr i8, ptr ${pointer}, i64 ${at * piece}`,
          callHook(`${kind}${piece}`, word, site),
        ];
      });
      caller.replaceInstruction(call, ...lines.flat());
    }
  }
  module.commit();
}

export function inlineChecks(module: Module): void {
  splitSmallRanges(module);
  const hooks = new Set(CHECKS.map(({ name }) => HOOK_PREFIX + name));
  for (const { caller, call } of module.callsTo((name) => hooks.has(name))) {
    caller.replace(call.callee, `@.diagnose.${calleeName(call).slice(HOOK_PREFIX.length)}`);
    caller.addAttribute(isVeryLarge(caller) ? 'noinline' : 'alwaysinline', call);
  }
  module.add(`@${HOOK_PREFIX}recent = external global i32`);
  module.add(`${FUEL} = external global i32`);
  for (const kind of KINDS) module.add(`@${HOOK_PREFIX}${kind}_salt = external global i32`);
  for (const check of CHECKS) module.add(define(check));
}

function define({ name, test, onFailure, isRare }: Check): string {
  const parameters = (PARAMETERS[name] ?? []).map((type, index) => `${type} %${index}`);
  return [
    `define internal void @.diagnose.${name}(${parameters.join(', ')}) nounwind {`,
    'start:',
    ...test,
    `br i1 %fails, label %failed, label %done${isRare ? RARELY : ''}`,
    'failed:',
    callHook(...onFailure),
    'br label %done',
    'done:',
    'ret void',
    '}',
  ].join('\n');
}

function lookupOf(kind: string, size: number): Check {
  const name = `${kind}${size}`;
  const test = [
    '%wide = ptrtoint ptr %0 to i64',
    '%address = trunc i64 %wide to i32',
    `%piece = lshr i64 %wide, ${Math.log2(size)}`,
    `%index = and i64 %piece, ${RECENT_ENTRIES - 1}`,
    `%slot = getelementptr inbounds i32, ptr @${HOOK_PREFIX}recent, i64 %index`,
    '%entry = load volatile i32, ptr %slot',
    `%sized = xor i32 %address, ${Math.log2(size) << RECENT_SIZE_SHIFT}`,
    '%found = xor i32 %entry, %sized',
    `%salt = load volatile i32, ptr @${HOOK_PREFIX}${kind}_salt`,
    // What this step has written needs no check as a read: whatever races with that races with the write.
    ...(kind === 'read'
      ? [
          '%is.read = icmp eq i32 %found, %salt',
          'br i1 %is.read, label %done, label %unread',
          'unread:',
          `%written = load volatile i32, ptr @${HOOK_PREFIX}write_salt`,
          '%fails = icmp ne i32 %found, %written',
        ]
      : ['%fails = icmp ne i32 %found, %salt']),
  ];
  return { name, test, onFailure: [name, '%0', '%1'], isRare: false };
}

function overflowTestOf({ name, operation, bits }: (typeof OVERFLOW_CHECKS)[number]): Check {
  const widen = bits === 32 ? 'sext' : 'bitcast';
  const isOutside = (value: string): string => `%fails = icmp ugt i64 ${value}, 4294967295`;
  const tests = {
    32: ['%shifted = add i64 %result, 2147483648', isOutside('%shifted')],
    // The exact test of a 64-bit product needs a call, so it is made only for large factors.
    64:
      operation === 'mul'
        ? [
            '%x = add i64 %a, 2147483648',
            '%y = add i64 %b, 2147483648',
            '%both = or i64 %x, %y',
            isOutside('%both'),
          ]
        : [
            '%x = xor i64 %a, %result',
            `%y = xor i64 %b, ${operation === 'add' ? '%result' : '%a'}`,
            '%both = and i64 %x, %y',
            '%fails = icmp slt i64 %both, 0',
          ],
  };
  return {
    name,
    test: [
      `%a = ${widen} i${bits} %0 to i64`,
      `%b = ${widen} i${bits} %1 to i64`,
      `%result = ${operation} i64 %a, %b`,
      ...tests[bits],
    ],
    onFailure: ['overflow', '%a', '%b', OPERATORS[operation].charCodeAt(0), bits, '%2'],
    isRare: true,
  };
}
