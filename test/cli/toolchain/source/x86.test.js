import { describe, expect, test } from 'vitest';
import { parseCompilerFlags } from '../../../../cli/toolchain/flags.ts';
import {
  ALL_X86_FEATURES,
  gccFuses,
  macroOf,
  x86Features,
} from '../../../../cli/toolchain/source/x86/features.ts';
import { findKnownDifferences } from '../../../../cli/toolchain/ir/known-differences.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';
import { notInX86 } from '../../../../cli/toolchain/source/x86/limits.ts';
import { diagnoseSource } from '../../../helpers/diagnose.js';
import { irOf } from '../../../helpers/ir.js';
import { runSource, spawn } from '../../../helpers/omp-wasm.js';
import { hasGcc } from '../../../helpers/oracle.js';

const SSE4 = 'mmx sse sse2 sse3 ssse3 sse4.1 sse4.2';

describe('flags', () => {
  test.each([
    ['-mtune=native', 'mmx sse sse2'],
    ['-mssse3 -mbmi2', 'mmx sse sse2 sse3 ssse3 bmi2'],
    ['-msse4', `${SSE4} popcnt`],
    ['-mfma', `${SSE4} avx fma popcnt`],
    ['-mavx2 -mno-popcnt', `${SSE4} avx avx2`],
    ['-mavx512f', `${SSE4} avx avx2 popcnt`],
    ['-march=x86-64-v2', `${SSE4} popcnt`],
    ['-march=haswell -march=ivybridge', `${SSE4} avx f16c popcnt`],
    ['-mno-avx -march=x86-64-v3', `${SSE4} popcnt lzcnt bmi bmi2`],
    ['-mavx2 -mno-sse4 -mabm', 'mmx sse sse2 sse3 ssse3 popcnt lzcnt'],
    ['-march=znver2', `${SSE4} avx avx2 fma f16c popcnt lzcnt bmi bmi2`],
  ])('%s defines the macros that gcc does', async (flags, expected) => {
    expect(x86Features(flags.split(' ')).join(' ')).toBe(expected);
    if (!hasGcc) return;
    const { stdout } = await spawn('gcc', [...flags.split(' '), '-dM', '-E', '-']);
    const defined = ALL_X86_FEATURES.filter((feature) => stdout.includes(` ${macroOf(feature)} `));
    expect(defined.join(' ')).toBe(expected);
  });

  test('-march=native is AVX2 on every machine, and AVX-512 gets a warning', () => {
    expect(x86Features(['-march=native'])).toEqual(ALL_X86_FEATURES);
    expect(parseCompilerFlags(['-march=native', '-mavx2', '-march=x86-64-v4']).warnings).toEqual([
      '-march=x86-64-v4: omp-wasm has no AVX-512, so it builds for AVX2',
    ]);
  });
});

test('approximations, and products that gcc may fuse, are known differences', async () => {
  const source = `#include <immintrin.h>
    __m128 inverse(__m128 a) { return _mm_rcp_ps(_mm_fmadd_ps(a, a, a)); }
    __m128 unfused(__m128 a) { return _mm_add_ps(_mm_mul_ps(a, a), a); }`;
  const module = new Module(await irOf(source, 'c++'));
  const linesWith = (...flags) =>
    findKnownDifferences(module, gccFuses(parseCompilerFlags(flags).x86)).map(({ line }) => line);
  expect(linesWith('-march=native')).toEqual([2, 3]);
  expect(linesWith('-mavx2')).toEqual([2]);
  expect(linesWith('-mfma', '-ffp-contract=off')).toEqual([2]);
});

describe('what we lack', () => {
  test.each([
    ['_mm512_add_ps', /AVX-512; use the 256-bit/],
    ['_mm256_mullo_epi64', /AVX-512; write it as a loop/],
    ['_mm_aesenc_si128', /write it as a loop/],
    ['_MM_SET_FLUSH_ZERO_MODE', /remove the call/],
    ['__builtin_ia32_addps', /call the intrinsic/],
  ])('%s is named as our limit', (name, advice) => {
    expect(notInX86('lab.c:3', name)).toMatch(
      `lab.c:3: error: cannot compile ${name}. That is a limit of omp-wasm`,
    );
    expect(notInX86('lab.c:3', name)).toMatch(advice);
  });

  test.each(['_mm256_ad_ps', '_mm256_add_ps', '_mm256_sin_ps', '_helper', 'total'])(
    '%s is not',
    (name) => expect(notInX86('lab.c:3', name)).toBeUndefined(),
  );

  test.each([
    ['lab.c', 'return _rdrand32_step(0);', '_rdrand32_step'],
    ['lab.c', '__m512 v = _mm512_set1_ps(1);', '__m512'],
    ['lab.c', '_MM_SET_ROUNDING_MODE(_MM_ROUND_UP);', '_MM_SET_ROUNDING_MODE'],
    ['lab.c', '#include <cpuid.h>', 'cpuid.h'],
    ['lab.cpp', '_mm_setcsr(0);', '_mm_setcsr'],
    ['lab.cpp', '__m128i v = {}; _mm_aesenc_si128(v, v);', '_mm_aesenc_si128'],
    ['lab.cpp', '__m128 v = {}; return v.m128_f32[0];', 'm128_f32'],
  ])('the build of %s with %s says so', async (name, statement, lacking) => {
    const source = `#include <immintrin.h>\nint main(void) {\n${statement}\n}\n`;
    const { stderr, exitCode } = await runSource(source, [], { name });
    expect(stderr).toContain(
      `${name}:3: error: cannot compile ${lacking}. That is a limit of omp-wasm`,
    );
    expect(exitCode).not.toBe(0);
  });

  const guarded = (statement) => `#include <stdio.h>
    #include <xmmintrin.h>
    int main(void) {
    #ifdef __SSE2__
      ${statement}
      puts("x86");
    #else
      puts("plain");
    #endif
    }`;

  test.each([
    ['__asm__ volatile("pause");', 'assembly'],
    ['unsigned low; __asm__("rdtsc" : "=a"(low));', 'assembly'],
    ['_MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);', '_MM_SET_FLUSH_ZERO_MODE'],
  ])('a program that guards %s builds its plain code, with a warning', async (statement, need) => {
    const { stdout, stderr } = await runSource(guarded(statement));
    expect(stderr).toContain(`warning: the program's code for x86 needs ${need}`);
    expect(stdout).toBe('plain\n');
  });

  test('code that we can build, or that is wrong, is not passed over', async () => {
    const { stdout, stderr } = await runSource(guarded('__asm__ volatile("" ::: "memory");'));
    expect({ stdout, stderr }).toEqual({ stdout: 'x86\n', stderr: '' });
    const wrong = await runSource(guarded('__m128 v = _mm_ad_ps(assembly, v);'));
    expect(wrong.stderr).toContain('_mm_ad_ps');
    expect(wrong.stderr).not.toContain('limit');
    expect(wrong.stdout).toBe('');
  });
});

test('a comment, a string or a function with such a name changes nothing', async () => {
  const source = `#include <stdio.h>
    /* _mm_add_ps
    #pragma GCC target("avx2")
    */
    static int target_clones(const char *text) { return puts(text); }
    int main(void) {
    #if defined __FAST_MATH__ && !defined __AVX2__
      (void)((target_clones("#include <immintrin.h>")));
    #endif
    }`;
  const { stdout, stderr } = await runSource(source, ['-Ofast']);
  expect({ stdout, stderr }).toEqual({ stdout: '#include <immintrin.h>\n', stderr: '' });
});

test("Visual Studio's <intrin.h> has its scalar intrinsics", async () => {
  const source = `#include <intrin.h>
    #include <stdio.h>
    int main() {
      unsigned long first = 9; unsigned last = 9; unsigned __int64 high;
      int found = _BitScanForward(&first, 40) + _BitScanReverse64(&last, 5ull << 40) + _BitScanReverse(&last, 0);
      unsigned __int64 low = _umul128(~0ull, 3, &high);
      _ReadWriteBarrier();
      printf("%d %lu %u %llx %llx %llx\\n", found, first, last, low, high, __umulh(1ull << 63, 8));
      printf("%u %u %llu %u\\n", __popcnt16(0xf0f), __popcnt(~0u), __popcnt64(~0ull), __lzcnt(1));
      printf("%x %x %llx %llx\\n", _byteswap_ushort(0x1234), _byteswap_ulong(0x12), _byteswap_uint64(1), _rotr64(3, 1));
    }`;
  const { stdout, stderr } = await runSource(source, [], { name: 'lab.cpp' });
  expect(stderr).toBe('');
  expect(stdout).toBe(
    '2 3 42 fffffffffffffffd 2 4\n8 32 64 31\n3412 12000000 100000000000000 8000000000000001\n',
  );
});

test('diagnose sees the lanes that an intrinsic touches, and no others', async () => {
  const { report } = await diagnoseSource(
    `#include <immintrin.h>
    float apart[30], overlapping[40], gathered[64], total[8];
    int main(void) {
      float *few = malloc(6 * sizeof *few);
      __m256i three = _mm256_setr_epi32(-1, -1, -1, 0, 0, 0, 0, 0);
      @parallel for;
      for (int i = 0; i < 30; i += 3)
        _mm256_maskstore_ps(apart + i, three, _mm256_maskload_ps(apart + i, three) + 1);
      @parallel for;
      for (int i = 0; i < 32; i += 7) _mm256_storeu_ps(overlapping + i, _mm256_set1_ps(i));
      @parallel for;
      for (int i = 0; i < 8; i++) gathered[i] = _mm_i32gather_ps(gathered, _mm_set1_epi32(7 - i), 4)[0];
      @parallel for;
      for (int i = 0; i < 64; i++) _mm256_storeu_ps(total, _mm256_loadu_ps(total) + 1);
      _mm256_storeu_ps(few, _mm256_loadu_ps(apart));
      printf("%g\\n", few[0]);
    }`,
    ['-mavx2'],
  );
  const found = report.findings.map(({ kind, variable, locations }) => [
    kind,
    variable,
    /_mm\w+/.exec(locations.map(({ source }) => source).join())?.[0],
  ]);
  expect(found).toEqual([
    ['data-race', 'overlapping', '_mm256_storeu_ps'],
    ['data-race', 'gathered', '_mm_i32gather_ps'],
    ['data-race', 'total', '_mm256_storeu_ps'],
    ['out-of-bounds', 'few', '_mm256_storeu_ps'],
  ]);
});
