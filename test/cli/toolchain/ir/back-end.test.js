import { expect, test } from 'vitest';
import { flagsForChecked } from '../../../../cli/toolchain/ir/back-end.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';

const CHAIN = Array.from({ length: 3100 }, (_, i) => `b${i}:\n  br label %b${i + 1}\n`).join('');

function skipsSearch(entry, others = '') {
  const text = `define void @f(i1 %c) noinline optnone {
entry:
  ${entry}
${CHAIN}b3100:
  br i1 %c, label %b0, label %end
end:
  ret void
}
${others}`;
  return flagsForChecked(new Module(text)).some((flag) => flag.includes('irreducible'));
}

test('the search for cycles with two entries is left out only where there can be none', () => {
  expect(skipsSearch('br label %b0')).toBe(true);
  expect(skipsSearch('br i1 %c, label %b0, label %b7')).toBe(false);
  expect(skipsSearch('br label %b0', 'declare i32 @setjmp(ptr)\n')).toBe(false);
});
