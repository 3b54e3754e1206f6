import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { calleeName } from '../../../../cli/toolchain/ir/model/instructions.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';
import { TARGET_FLAGS } from '../../../../cli/toolchain/target.ts';
import { host } from '../../../../cli/toolchain/host/host.ts';
import { irOf, verify } from '../../../helpers/ir.js';
import { ROOT } from '../../../helpers/omp-wasm.js';

const AWKWARD = String.raw`#include <stdarg.h>
  typedef float four __attribute__((vector_size(16)));
  struct __attribute__((packed)) { char c; long n; } packed = {1, 2};
  const char *text = "}\ndefine void @fake() { ; \"@quoted\" \\";
  int змінна = 3, odd __asm__("a \"name\"; with, @signs") = 4, *past = &змінна + 1;
  _Atomic int counter;
  int jump(int n, ...) {
    static void *labels[] = {&&one, &&two};
    va_list list; va_start(list, n);
    int expected = va_arg(list, int);
    __c11_atomic_compare_exchange_weak(&counter, &expected, n, 5, 2);
    __atomic_thread_fence(5);
    __asm__ volatile("" ::: "memory");
    switch (n) { case 1: n = odd; break; case 9: n = counter++; }
    goto *labels[n & 1];
    one: return змінна;
    two: return n > 1 && odd;
  }
  four mix(four a, _Complex long double z) { return __builtin_shufflevector(a, -a, 0, 5, 2, 7) * (float)(z * z); }`;

const shapeOf = (module) =>
  module.definitions.map(({ name, body }) => [
    name,
    body.instructions.map(
      (each) => `${each.opcode} ${each.operands.map(({ value }) => value.text)}`,
    ),
  ]);

describe.each([
  ['awkward C', AWKWARD, 'c'],
  ['C++', fs.readFileSync(path.join(ROOT, 'samples/cxx/word_counts.cpp'), 'utf8'), 'c++'],
])('%s', (_title, source, language) => {
  const texts = [];
  beforeAll(async () => {
    const input = await irOf(source, language);
    const flags = [
      '-O3',
      '-fno-discard-value-names',
      '-S',
      '-emit-llvm',
      '-o',
      '-',
      '-x',
      'ir',
      '-',
    ];
    texts.push(input, (await host.runTool('clang', [...TARGET_FLAGS, ...flags], { input })).stdout);
  });

  test('is read whole, before and after the optimiser, and printed back byte for byte', () => {
    for (const text of texts) {
      const module = new Module(text);
      const instructions = module.definitions.flatMap(({ body }) => body.instructions);
      expect(module.definitions).toHaveLength(text.match(/^define /gm).length);
      expect(instructions).toHaveLength(text.match(/^ {2}[%a-z]/gm).length);
      expect(module.toString()).toBe(text);
    }
  });

  test('reads the same with CRLF', () => {
    for (const text of texts) {
      const crlf = text.replaceAll('\n', '\r\n');
      expect(shapeOf(new Module(crlf))).toEqual(shapeOf(new Module(text)));
      expect(new Module(crlf).toString()).toBe(crlf);
    }
  });
});

test('strings, quoted names and comments are not taken for code', async () => {
  const ir = (await irOf(AWKWARD)).replace('entry:', 'entry: ; call void @fake() "');
  const module = new Module(ir);
  expect(module.definitions.map(({ name }) => name)).toEqual(['jump', 'mix']);
  expect(module.function('jump').body.instructions.map(calleeName)).not.toContain('fake');
  const odd = 'a "name"; with, @signs';
  expect(module.usersOf(odd).map(({ name }) => name)).toEqual(['jump']);
  module.rename(
    new Map([
      [odd, 'plain'],
      ['fake', 'x'],
      ['quoted', 'x'],
    ]),
  );
  expect(module.toString()).toBe(ir.replaceAll('@"a \\22name\\22; with, @signs"', '@plain'));
  await verify(module.toString());
});

test.each([
  ['an unknown instruction', 'define void @f() {\n  frobnicate i32 1\n}\n', 'an instruction'],
  ['words after an instruction', 'define void @f() {\n  ret void soon\n}\n', 'the end of the'],
  ['a jump to nowhere', 'define void @f() {\n  br label %gone\n}\n', 'a block named %gone'],
  ['a function that is cut off', 'define void @f() {\n  ret void\n', 'a closing brace'],
  ['an unknown type', '@x = global q7 0\n', 'a type'],
  ['text that is not IR', 'Segmentation fault\n', 'a part of a module'],
])('%s is an error of ours', (_title, text, expected) => {
  const read = () => new Module(text).definitions.map(({ body }) => body);
  expect(read).toThrow(new RegExp(`expected ${expected}.*omp-wasm's fault`));
});

test('two edits of the same text are an error of ours', () => {
  const module = new Module('define i32 @f() {\n  ret i32 1\n}\n');
  const [owner] = module.definitions;
  const [instruction] = owner.body.instructions;
  owner.replaceInstruction(instruction, 'ret i32 2');
  owner.replace(instruction.operands[0].value, '3');
  expect(() => module.commit()).toThrow(/overlap.*omp-wasm's fault/);
});
