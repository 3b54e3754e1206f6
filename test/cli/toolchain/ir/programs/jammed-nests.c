/* Nests that are jammed, on data with which a group must be dropped. */
#include <stdio.h>
#include <string.h>

#define NOINLINE __attribute__((noinline))
enum { N = 37, CELLS = 4 * N * N };
static double data[CELLS];
static int whole[CELLS];

static void reset(void) {
  for (int i = 0; i < CELLS; i++) data[i] = i * 7 % 11 / 97.0, whole[i] = i * 7 % 11 + 1;
}

static unsigned long hash(unsigned long sum) {
  for (int i = 0; i < CELLS; i++) {
    unsigned long bits;
    memcpy(&bits, &data[i], sizeof bits);
    sum = sum * 31 + bits + whole[i];
  }
  return sum;
}

NOINLINE void product(double *c, double *a, double *b, int n, int step) {
  for (int j = 0; j < n; j++)
    for (int k = 0; k < n; k++) c[j * step] += a[k] * b[k * n + j];
}

NOINLINE void by_rows(double *c, double **rows, int n) {
  for (int j = 0; j < n; j++) {
    double sum = 0;
    for (int k = 0; k < n; k++) sum += rows[k][j] * rows[j][k];
    c[j] = sum / 8;
  }
}

/* A stale divisor would be zero. */
NOINLINE void divided(int *c, int *a, int *divisors, int n) {
  for (int j = 0; j < n; j++) {
    int sum = 1;
    for (int k = 0; k < n; k++) sum += a[k * n + j] * 100 / divisors[k * n + j];
    c[j] = sum;
  }
}

/* A stale index would be far out of bounds. */
NOINLINE void indexed(int *c, int *a, int *index, int n) {
  for (int j = 0; j < n; j++) {
    int sum = 0;
    for (int k = 0; k < n; k++) sum += a[index[j] + k] * a[k * n + j];
    c[j] = sum % 5;
  }
}

/* The stores may change the loops' bound. */
NOINLINE void bounded(int *c, int *a, int *n) {
  for (int j = 0; j < *n; j++) {
    int sum = 0;
    for (int k = 0; k < *n; k++) sum += a[k * N + j];
    c[j] = sum % 9;
  }
}

NOINLINE void inner_bound(int *c, int *a, int *depth, int n) {
  for (int j = 0; j < n; j++) {
    int sum = 0;
    for (int k = 0; k < *depth; k++) sum += a[k * N + j];
    c[j] = sum % 9;
  }
}

/* The first iteration has a bound of its own. */
NOINLINE void new_bound(double *c, double *a, int depth, int later, int n) {
  for (int j = 0; j < n; j++, depth = later * 2) {
    double sum = 0;
    for (int k = 0; k < depth; k++) sum += a[k * N + j];
    c[j] = sum;
  }
}

int main(void) {
  /* The result moves, an item at a time, into and past both ends of each operand. */
  unsigned long sum = 0;
  for (int shift = 0; shift < N * N + 5 * N; shift += shift > 4 * N && shift < N * N ? 19 : 1)
    for (int step = 0; step < 3; step++) {
      reset();
      product(data + shift, data + 2 * N, data + 4 * N, N, step);
      sum = hash(sum);
    }
  printf("%lx\n", sum);

  new_bound(data, data + N, 5, 11, N);
  printf("%lx\n", hash(0));

  double *rows[N];
  for (int i = 0; i < N; i++) rows[i] = data + N + i * 5 % N * N;
  for (int shift = 0; shift < N * N + 2 * N; shift += 7) {
    reset();
    by_rows(data + shift, rows, N);
    sum = hash(sum);
  }
  printf("%lx\n", sum);

  reset();
  int *spare = whole + 2 * N * N;
  memset(spare + 1, 0, (N - 1) * sizeof *spare);
  divided(spare + 1, whole, spare, N);
  printf("%lx\n", hash(0));

  reset();
  for (int i = 1; i < N; i++) spare[i] = 900000000;
  indexed(spare + 1, whole, spare, N);
  printf("%lx\n", hash(0));

  for (int place = 0; place < N; place++) {
    reset();
    spare[place] = N;
    bounded(spare, whole, spare + place);
    sum = hash(sum);
    spare[place] = N;
    inner_bound(spare, whole, spare + place, N);
    sum = hash(sum);
  }
  printf("%lx\n", sum);
}
