/* What a table of operands cannot show: macros, memory that must stay untouched, and intrinsics whose
 * results are not fixed. It is strict C, and builds with every warning an error. */
#pragma GCC target("avx2,fma")
#include <math.h>
#include <omp.h>
#include <stdint.h>
#include <stdio.h>
#include <x86intrin.h>

#pragma omp declare reduction(add : __m256d : omp_out = _mm256_add_pd(omp_out, omp_in))            \
    initializer(omp_priv = _mm256_setzero_pd())

static void print_floats(const char *label, __m128 vector) {
  printf("%s: %g %g %g %g\n", label, vector[0], vector[1], vector[2], vector[3]);
}

__attribute__((target("avx2,fma"))) static double total(__m256d vector) {
  __m128d pair = _mm_add_pd(_mm256_castpd256_pd128(vector), _mm256_extractf128_pd(vector, 1));
  return _mm_cvtsd_f64(_mm_hadd_pd(pair, pair));
}

static void macros(void) {
#if defined __SSE2__ && defined __SSE4_2__ && defined __AVX2__ && defined __FMA__ && !defined __BMI__
  puts("the pragma defines its macros");
#endif
  __builtin_cpu_init();
  printf("supports: %d %d %d\n", !!__builtin_cpu_supports("avx2"), !!__builtin_cpu_supports("sse4.1"),
         !!__builtin_cpu_supports("xop"));
  __m128 a = _mm_setr_ps(1, 2, 3, 4), b = a + 4, c = b + 4, d = c + 4;
  _MM_TRANSPOSE4_PS(a, b, c, d);
  print_floats("first column", a);
  print_floats("other columns", b * 10000 + c * 100 + d);
  print_floats("shuffled", _mm_shuffle_ps(a, b, _MM_SHUFFLE(0, 3, 1, 2)));
  print_floats("inserted", _mm_insert_ps(a, b, _MM_MK_INSERTPS_NDX(3, 1, 4)));
  print_floats("picked", _MM_PICK_OUT_PS(a, 2));
  float lane;
  _MM_EXTRACT_FLOAT(lane, d, 2);
  _MM_SET_ROUNDING_MODE(_MM_ROUND_NEAREST);
  printf("%g %d\n", lane, _MM_GET_ROUNDING_MODE() == _MM_ROUND_NEAREST);
}

static void approximations(void) {
  int misses = 0;
  for (float x = 1e-30f; x < 1e30f; x *= 1.37f) {
    __m256 all = _mm256_set1_ps(x);
    __m128 one = _mm_setr_ps(x, 5, 6, 7), rcp = _mm_rcp_ss(one), rsqrt = _mm_rsqrt_ss(one);
    float ratios[] = {_mm256_rcp_ps(all)[7] * x, _mm256_rsqrt_ps(all)[7] * sqrtf(x), rcp[0] * x,
                      rsqrt[0] * sqrtf(x), rcp[1] / 5, rsqrt[3] / 7};
    for (int k = 0; k < 6; k++) misses += !(fabsf(ratios[k] - 1) < 1.5f / 4096);
  }
  printf("beyond the stated error: %d\n", misses);
  print_floats("rcp", _mm_rcp_ps(_mm_setr_ps(-0.0f, 5e-39f, 3e38f, -INFINITY)));
  print_floats("rsqrt", _mm_rsqrt_ps(_mm_setr_ps(-0.0f, 5e-39f, -5e-39f, INFINITY)));
}

/* An access to a lane that is masked off would trap here. */
static void masked_memory(void) {
  static volatile int none = 0;
  float *volatile nowhere = NULL;
  float values[3] = {1, 2, 3};
  __m128i off = _mm_set1_epi32(none);
  _mm_maskstore_ps(nowhere, off, _mm_undefined_ps());
  _mm_prefetch(nowhere, _MM_HINT_T0);
  print_floats("not loaded", _mm_maskload_ps(nowhere, off));
  __m128i far = _mm_set_epi64x(1ll << 44, 2), only_first = _mm_setr_epi32(~none, none, none, none);
  print_floats("gathered",
               _mm_mask_i64gather_ps(_mm_set1_ps(9), values, far, _mm_castsi128_ps(only_first), 4));
}

static void regions(void) {
  enum { COUNT = 1003 };
  double *values = _mm_malloc(COUNT * sizeof *values, 64);
  __m256d step = _mm256_setr_pd(0, 1, 2, 3), sum = _mm256_setzero_pd(), last = sum, in_task = sum;
#pragma omp parallel firstprivate(step)
  {
#pragma omp for reduction(add : sum) lastprivate(last) schedule(dynamic, 7)
    for (int i = 0; i < COUNT; i += 4) {
      __m256i inside = _mm256_cmpgt_epi64(_mm256_set1_epi64x(COUNT - i), _mm256_setr_epi64x(0, 1, 2, 3));
      _mm256_maskstore_pd(values + i, inside, step + (double)i);
      last = _mm256_maskload_pd(values + i, inside);
      sum = _mm256_fmadd_pd(last, last, sum);
    }
#pragma omp single
#pragma omp task firstprivate(step, sum) shared(in_task)
    in_task = -step * sum / 2;
  }
  printf("%.0f %.0f %.1f, aligned %d %d\n", total(sum), total(last), total(in_task),
         (int)((uintptr_t)values % 64), (int)_Alignof(__m256d));
  _mm_clflush(values);
  _mm_free(values);
  printf("no such alignment: %d\n", _mm_malloc(8, 24) == NULL);
}

static int misaligned;

static void note_address(void *volatile address, unsigned alignment) {
#pragma omp atomic
  misaligned += (uintptr_t)address % alignment != 0;
}

static void alignments(int count) {
  static __m256 large[100000], own;
#pragma omp threadprivate(own)
  __m256 one = _mm256_set1_ps(1), variable[count];
  struct { _Alignas(128) int value; } line = {0};
  note_address(large, 32);
  note_address(variable, 32);
#pragma omp parallel
  {
    note_address(&own, 32);
    for (int i = 0; i < count; i++) {
#pragma omp task firstprivate(one)
      note_address(&one, 32);
    }
#pragma omp taskloop firstprivate(line) grainsize(1)
    for (int i = 0; i < count; i++) note_address(&line, 128);
  }
  printf("misaligned: %d\n", misaligned);
}

static void time_stamps(void) {
  unsigned processor;
  unsigned long long start = __rdtsc();
  for (double until = omp_get_wtime() + 0.002; omp_get_wtime() < until;) __builtin_ia32_pause();
  printf("time passes: %d\n", __rdtscp(&processor) - start > 1000000);
}

int main(void) {
  macros();
  approximations();
  masked_memory();
  regions();
  alignments(9);
  time_stamps();
}
