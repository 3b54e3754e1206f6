/* The time of one call of a library routine, on seeded arguments of the sizes that labs use. Each line
 * has a name and the seconds. Only names that contain the first argument are measured. */
#define _GNU_SOURCE
#include <complex.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* So many arguments that the processor cannot learn their branches, and few enough for its cache. */
enum { ARGUMENTS = 16384, LARGEST_BLOCK = 4 << 20, WORD_BYTES = 32 };
#define SECONDS_EACH 0.01

static const char *filter;
static double xs[ARGUMENTS], ys[ARGUMENTS];
static char words[ARGUMENTS][WORD_BYTES], *source, *target;
static volatile double sink;
/* Hides a size from the compilers, which would otherwise copy in line. */
static volatile size_t hidden_size;

/* The processor predicts the branches of rising arguments, such as an integral has. */
static void draw_arguments(double low, double high, int is_rising) {
  srand48(1);
  for (int i = 0; i < ARGUMENTS; i++) {
    xs[i] = low + (high - low) * (is_rising ? (i + 0.5) / ARGUMENTS : drand48());
    ys[i] = is_rising ? 1.5 + i * 1e-5 : 20 * drand48() - 10;
  }
}

/* A batch is short, so the fastest is one that nothing interrupted. */
static void measure(const char *name, double (*batch)(void), int calls, double low, double high) {
  if (!strstr(name, filter)) return;
  draw_arguments(low, high, strstr(name, "rising") != 0);
  double best = INFINITY, first = omp_get_wtime();
  for (int round = 0; round < 3 || omp_get_wtime() - first < SECONDS_EACH; round++) {
    double started = omp_get_wtime();
    sink = batch();
    best = fmin(best, omp_get_wtime() - started);
  }
  printf("%s\t%.4g\n", name, best / calls);
}

#define BATCH(id, type, calls, expression)                                                         \
  static double batch_##id(void) {                                                                 \
    type sum = 0;                                                                                  \
    size_t size __attribute__((unused)) = hidden_size;                                             \
    for (int i = 0; i < (calls); i++) {                                                            \
      type x __attribute__((unused)) = xs[i], y __attribute__((unused)) = ys[i];                   \
      sum += expression;                                                                           \
    }                                                                                              \
    return sum;                                                                                    \
  }

#define DEFINE_ADAPTERS(type, f)                                                                   \
  static inline type sin_and_cos##f(type x) { return sin##f(x) * cos##f(x); }                      \
  static inline type sincos_call##f(type x) {                                                   \
    type sine, cosine;                                                                             \
    sincos##f(x, &sine, &cosine);                                                                  \
    return sine * cosine;                                                                          \
  }                                                                                                \
  static inline type parts##f(type complex z) { return creal##f(z) + cimag##f(z); }                \
  static inline type complex_product##f(type x, type y) { return parts##f(CMPLX##f(x, y) * CMPLX##f(y, 2)); } \
  static inline type complex_quotient##f(type x, type y) { return parts##f(CMPLX##f(x, 2) / CMPLX##f(y, x)); }
#define CMPLXf CMPLXF

DEFINE_ADAPTERS(double, )
DEFINE_ADAPTERS(float, f)

/* Each has a name, the range of x, and its arguments. */
#define MATH_FUNCTIONS(EACH)                                                                       \
  EACH(sin, -10, 10, x) EACH(cos, -10, 10, x) EACH(sin_and_cos, -10, 10, x)                        \
  EACH(sincos_call, -10, 10, x) EACH(tan, -10, 10, x) EACH(asin, -1, 1, x) EACH(acos, -1, 1, x) \
  EACH(atan, -10, 10, x) EACH(atan2, -10, 10, x, y) EACH(exp, -20, 20, x) EACH(exp2, -20, 20, x)   \
  EACH(log, 0, 100, x) EACH(log2, 0, 100, x) EACH(log10, 0, 100, x) EACH(pow, 0, 100, x, y)        \
  EACH(tanh, -3, 3, x) EACH(cbrt, 0, 1000, x) EACH(hypot, -10, 10, x, y) EACH(fmod, 0, 1000, x, y) \
  EACH(fmin, -10, 10, x, y) EACH(fmax, -10, 10, x, y) EACH(round, -100, 100, x)                    \
  EACH(lround, -100, 100, x) EACH(complex_product, -10, 10, x, y) EACH(complex_quotient, -10, 10, x, y)

#define DEFINE_MATH(name, low, high, ...)                                                          \
  BATCH(name, double, ARGUMENTS, name(__VA_ARGS__)) BATCH(name##f, float, ARGUMENTS, name##f(__VA_ARGS__))
#define MEASURE_MATH(name, low, high, ...)                                                         \
  measure(#name, batch_##name, ARGUMENTS, low, high);                                              \
  measure(#name ", rising", batch_##name, ARGUMENTS, low, high);                                   \
  measure(#name "f", batch_##name##f, ARGUMENTS, low, high);                                       \
  measure(#name "f, rising", batch_##name##f, ARGUMENTS, low, high);

MATH_FUNCTIONS(DEFINE_MATH)

static int calls_for(size_t size) { return size < 256 ? ARGUMENTS : LARGEST_BLOCK / size; }

/* The compilers must assume that the memory is read and changed between two calls. */
static inline char *opaque(char *block) {
  __asm__ volatile("" : "+r"(block) : : "memory");
  return block;
}

BATCH(memcpy, long, calls_for(size), !memcpy(opaque(target + i % 4 * 8), source, size))
BATCH(memmove, long, calls_for(size), !memmove(opaque(target + 8), target, size))
BATCH(memset, long, calls_for(size), !memset(opaque(target + i % 4 * 8), 1, size))
BATCH(memcmp, long, calls_for(size), memcmp(opaque(target), source, size))
BATCH(strlen, long, calls_for(size), strlen(opaque(source)))
BATCH(strcmp, long, calls_for(size), strcmp(opaque(target), source))

static void measure_blocks(const char *routine, double (*batch)(void)) {
  static const size_t sizes[] = {12, 100, 4096, LARGEST_BLOCK};
  for (int i = 0; i < 4; i++) {
    char name[40];
    snprintf(name, sizeof name, "%s, %zu bytes", routine, hidden_size = sizes[i]);
    memset(source, 1, sizes[i]), memset(target, 1, sizes[i]);
    source[sizes[i]] = target[sizes[i]] = 0;
    measure(name, batch, calls_for(sizes[i]), 0, 1);
  }
}

static int by_value(const void *a, const void *b) { return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b); }

static double batch_qsort(void) {
  int *items = (int *)target;
  for (int i = 0; i < ARGUMENTS; i++) items[i] = xs[i];
  qsort(items, ARGUMENTS, sizeof *items, by_value);
  return items[0];
}

enum { TEXTS = 2048 };
static unsigned seed;
static int integer;
static double real;

BATCH(rand, long, ARGUMENTS, rand())
BATCH(rand_r, long, ARGUMENTS, rand_r(&seed))
BATCH(drand48, double, ARGUMENTS, drand48())
BATCH(print_d, double, TEXTS, sprintf(words[i], "%d", (int)x))
BATCH(print_f, double, TEXTS, sprintf(words[i], "%f", x))
BATCH(print_g, double, TEXTS, sprintf(words[i], "%g", y))
BATCH(print_e, double, TEXTS, sprintf(words[i], "%e", x))
BATCH(scan_d, double, TEXTS, sscanf(words[i], "%d", &integer))
BATCH(scan_f, double, TEXTS, sscanf(words[i], "%lf", &real))

int main(int argc, char **argv) {
  filter = argc > 1 ? argv[1] : "";
  source = malloc(LARGEST_BLOCK + 64), target = malloc(LARGEST_BLOCK + 64);
  MATH_FUNCTIONS(MEASURE_MATH)
  measure_blocks("memcpy", batch_memcpy), measure_blocks("memmove", batch_memmove);
  measure_blocks("memset", batch_memset), measure_blocks("memcmp", batch_memcmp);
  measure_blocks("strlen", batch_strlen), measure_blocks("strcmp", batch_strcmp);
  measure("qsort, for each int", batch_qsort, ARGUMENTS, 0, 1e9);
  measure("rand", batch_rand, ARGUMENTS, 0, 1);
  measure("rand_r", batch_rand_r, ARGUMENTS, 0, 1);
  measure("drand48", batch_drand48, ARGUMENTS, 0, 1);
  measure("sprintf %d", batch_print_d, TEXTS, 0, 1e6);
  measure("sprintf %f", batch_print_f, TEXTS, 0, 1e3);
  measure("sprintf %g", batch_print_g, TEXTS, 0, 1e3);
  measure("sprintf %e", batch_print_e, TEXTS, 0, 1e3);
  for (int i = 0; i < TEXTS; i++) sprintf(words[i], "%f", 1e5 * drand48());
  measure("sscanf %d", batch_scan_d, TEXTS, 0, 1);
  measure("sscanf %lf", batch_scan_f, TEXTS, 0, 1);
}
