import path from 'node:path';
import { expect, test } from 'vitest';
import { instantiate, lower } from '../../../helpers/assemble.js';
import { buildModule, ompWasm } from '../../../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../../../helpers/oracle.js';

const program = (name) => path.join(import.meta.dirname, 'programs', name);

/** The callee returns its parameter number `returned`. */
function callThroughStub(given, wanted, returned, args) {
  const functions = [
    { type: given, code: 'unreachable' },
    { type: wanted, code: returned === undefined ? '' : `local.get ${returned}` },
  ];
  return instantiate(lower(functions, { stubTargets: new Map([[0, 1]]) }))[0](...args);
}

test.each([
  ['an int argument is extended with zeros', 'i32 -> i64', 'i64 -> i64', 0, [-1], 2n ** 32n - 1n],
  ['so is an int result', 'i32 -> i64', 'i32 -> i32', 0, [-1], 2n ** 32n - 1n],
  ['a long is cut', 'i64 -> i32', 'i32 -> i32', 0, [2n ** 32n + 5n], 5],
  ['each row keeps its order', 'i32 f64 i32 -> i32', 'f64 i32 i32 -> i32', 2, [1, 2.5, 3], 3],
  ['an extra argument is ignored', 'f64 i32 -> i32', 'i32 -> i32', 0, [2.5, 3], 3],
  ['a missing one is zero', 'i32 -> f64', 'i32 f64 -> f64', 1, [3], 0],
  ['so is a missing result', 'i32 -> i32', 'i32 ->', undefined, [3], 0],
  ['and one in the other row', 'f64 -> i32', 'f64 -> f64', 0, [2.5], 0],
])('%s', (_name, given, wanted, returned, args, result) => {
  expect(callThroughStub(given, wanted, returned, args)).toBe(result);
});

test.each([
  ['an int for a double', 'i32 -> f64', 'f64 -> f64'],
  ['a double for an int', 'f64 -> i32', 'i32 -> i32'],
  ['a double for a float', 'f64 -> f32', 'f32 -> f32'],
  ['a float result read as a double', 'f32 -> f64', 'f32 -> f32'],
])('near miss: %s still traps', (_name, given, wanted) => {
  expect(() => callThroughStub(given, wanted, 0, [1])).toThrow(/unreachable/);
});

test("mismatched calls reach the right function, and give gcc's results", async () => {
  const sources = ['namesakes.c', 'calls.c', 'callees.c'].map(program);
  await expectSameAsGcc('mismatched-calls', sources, { flags: ['-w'], teams: [1] });
});

test('so do calls to C++ functions', async () => {
  await expectSameAsGcc('mismatched-calls-cxx', ['calls.cpp', 'callees.cpp'].map(program), {
    flags: ['-w'],
    teams: [1],
  });
});

test('a call that cannot be adapted names its cause', async () => {
  const module = await buildModule(['wrong-calls.c', 'callees.c'].map(program));
  for (const [which, message] of [
    ['sort', /function pointer of the wrong type\n {4}in qsort\n {4}in main .*\n.*Hint: gcc often/],
    ['thread', /pthread 1 crashed: a call through a function pointer of the wrong type/],
    ['null', /function pointer that is null or invalid\n {4}in main/],
    ['integer', /a call to 'scale' with types that differ .*\n {4}in main \(.*wrong-calls\.c:\d+/],
  ]) {
    const { exitCode, stderr } = await ompWasm(['run', module, '--', which]);
    expect({ exitCode, stderr }).toEqual({ exitCode: 134, stderr: expect.stringMatching(message) });
  }
});
