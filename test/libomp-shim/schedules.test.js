/** Properties of the schedules. The cases are drawn from a fixed seed, and run in one process. */
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildModule, ompWasm, runSource } from '../helpers/omp-wasm.js';

const SEED = 20261221;
const TYPES = [8, 16, 32, 64].flatMap((bits) => [
  { least: -(2n ** BigInt(bits - 1)), most: 2n ** BigInt(bits - 1) - 1n },
  { least: 0n, most: 2n ** BigInt(bits) - 1n },
]);
const Form = { static: 0, staticChunks: 1 };

const asWord = (value) => BigInt.asUintN(64, value);
const ascending = (left, right) => (left < right ? -1 : Number(left > right));
const teamSize = fc.integer({ min: 1, max: 9 });

/** Mostly at the ends of the range. */
const within = (min, max) => fc.oneof(fc.bigInt({ min, max }), fc.constantFrom(min, max));

async function runCases(program, lines) {
  const module = await buildModule(path.join(import.meta.dirname, 'schedules', program));
  const input = lines.map((fields) => `${fields.join(' ')}\n`).join('');
  const { stdout, stderr, exitCode } = await ompWasm(['run', module], { input });
  const answers = stdout.split('\n').slice(0, -1);
  expect(exitCode, `${stderr} in the case ${lines[answers.length]?.join(' ')}`).toBe(0);
  expect(answers).toHaveLength(lines.length);
  return answers.map((line) =>
    [...line.matchAll(/(\d+):(\d+)/g)].map(([, a, b]) => [BigInt(a), BigInt(b)]),
  );
}

/** A loop whose variable stays within its type, even after the last step, as C requires. */
const shortLoop = fc
  .record({
    type: fc.nat(TYPES.length - 1),
    direction: fc.nat(3),
    wanted: fc.oneof(fc.nat(3), fc.nat(120)),
  })
  .chain(({ type, direction, wanted }) => {
    const { least, most } = TYPES[type];
    const count = BigInt(wanted);
    const widestStep = [(most - least) / (count + 1n), most / 2n].sort(ascending)[0];
    return fc.oneof(fc.constant(1n), within(1n, widestStep)).chain((step) =>
      fc
        .tuple(within(0n, most - least - (count + 1n) * step), within(0n, step - 1n))
        .map(([room, slack]) => {
          const sign = direction < 2 ? 1n : -1n;
          const first = (sign > 0n ? most : least) - sign * (room + count * step);
          const bound = first + sign * (count * step - slack - BigInt(direction % 2));
          const values = Array.from(
            { length: wanted },
            (_, index) => first + sign * BigInt(index) * step,
          );
          return { type, direction, first, bound, step, values };
        }),
    );
  });

test('pragmas run every iteration once, for any type, bounds, step, chunk and team', async () => {
  const schedule = fc.record({
    form: fc.nat(6),
    kind: fc.integer({ min: 1, max: 4 }),
    chunk: fc.oneof(
      fc.integer({ min: 1, max: 20 }),
      fc.integer({ min: 1, max: 2 ** 31 - 1 }),
      fc.constant(2 ** 31 - 1),
    ),
    threads: teamSize,
  });
  const cases = fc
    .sample(fc.tuple(shortLoop, schedule), { seed: SEED, numRuns: 6000 })
    .map((parts) => Object.assign(...parts));
  const lines = cases.map((loop) => [
    loop.type,
    loop.form,
    loop.kind,
    loop.chunk,
    loop.threads,
    loop.direction,
    ...[loop.first, loop.bound, loop.step].map(asWord),
  ]);
  const answers = await runCases('pragmas.c', lines);
  cases.forEach(({ values, form, chunk, threads }, index) => {
    const label = lines[index].join(' ');
    const ran = answers[index].map(([value]) => value).sort(ascending);
    expect(ran, label).toEqual(values.map(asWord).sort(ascending));
    if (form !== Form.static && form !== Form.staticChunks) return;
    const ownerOf = new Map(answers[index]);
    const owners = values.map((value) => Number(ownerOf.get(asWord(value))));
    const dealt = values.map(
      (_, position) => Math.floor(position / (form === Form.static ? 1 : chunk)) % threads,
    );
    expect(owners, label).toEqual(form === Form.static ? dealt.sort() : dealt);
  });
});

const longLoop = fc
  .record({
    isUnsigned: fc.nat(1),
    kind: fc.nat(2),
    threads: teamSize,
    parts: fc.bigInt({ min: 0n, max: 40n }),
  })
  .chain((loop) => {
    const { least, most } = TYPES[6 + loop.isUnsigned];
    const step = fc.oneof(fc.constant(1n), within(1n, 1000n), within(1n, 2n ** 62n));
    return fc
      .record({ first: within(least, most), bound: within(least, most), step, isUp: fc.nat(1) })
      .map((bounds) => {
        const distance = (bounds.bound - bounds.first) * (bounds.isUp ? 1n : -1n);
        const count = distance > 0n ? (distance - 1n) / bounds.step + 1n : 0n;
        const chunk = loop.parts === 0n && loop.kind === 0 ? 0n : count / (loop.parts + 3n) + 1n;
        return { ...loop, ...bounds, distance, chunk };
      });
  });

test('the chunks of loops of up to 2^64 iterations tile them exactly', async () => {
  const cases = fc.sample(longLoop, { seed: SEED, numRuns: 1500 });
  const lines = cases.map((loop) => [
    loop.isUnsigned,
    loop.kind,
    loop.threads,
    loop.isUp,
    ...[loop.first, loop.bound, loop.isUp ? loop.step : -loop.step, loop.chunk].map(asWord),
  ]);
  const answers = await runCases('chunks.c', lines);
  cases.forEach(({ first, step, isUp, distance }, index) => {
    const label = lines[index].join(' ');
    const along = (value) => asWord(isUp ? value - first : first - value);
    let covered = 0n;
    for (const [from, to] of answers[index]
      .map((pair) => pair.map(along))
      .sort(([a], [b]) => ascending(a, b))) {
      expect([from, from % step, to > from], label).toEqual([covered, 0n, true]);
      covered = to;
    }
    expect(covered, label).toBe(distance > 0n ? distance : 0n);
  });
});

test('loops over the whole range of a 32-bit type end, with every iteration run', async () => {
  const { stdout } = await runSource(
    `#include <limits.h>
     #include <stdio.h>
     int main(void) {
       unsigned long plain = 0, chunked = 0, dynamic = 0, both_signs = 0;
       #pragma omp parallel reduction(+ : plain, chunked, dynamic, both_signs)
       {
         #pragma omp for
         for (unsigned i = 0; i < UINT_MAX; i++) plain++;
         #pragma omp for schedule(static, 100000007)
         for (int i = 0; i < INT_MAX; i++) chunked++;
         #pragma omp for schedule(dynamic, 1000000007)
         for (unsigned i = UINT_MAX; i > 0; i--) dynamic++;
         #pragma omp for schedule(static, 1000000007)
         for (int i = INT_MIN; i < INT_MAX; i++) both_signs++;
       }
       printf("%lu %lu %lu %lu", plain, chunked, dynamic, both_signs);
     }`,
    ['-t', '5'],
  );
  expect(stdout).toBe('4294967295 2147483647 4294967295 4294967295');
});
