// What gcc takes with at most a warning, and the meaning that it gives it.
#include <math.h>
#include <omp.h>
#include <stdio.h>

typedef long long __int64;
#define __forceinline inline
#define PRAGMA(...) _Pragma(#__VA_ARGS__)
#define SPAWN(clause) PRAGMA(omp task clause shared(done))

constexpr double pi = acos(-1.0), half = pi / 2;
constexpr double tau = 2 * pi;
const int LENGTH = 4;

template <int Threads> __forceinline int teamSize() {
  int size = 0;
#pragma omp parallel num_threads(Threads) reduction(+ : size)
  size++;
  return size;
}

int main(int argc, char *argv) {
  const double scale = 1.5;
  int i = 77, j = 5, owners[LENGTH], done = 0;
  __int64 sum = 0;
#pragma omp parallel for default(none) shared(i, owners) schedule(static, 0) num_threads(2)
  for (i = 0; i < LENGTH; i++) owners[i] = (int)(omp_get_thread_num() * scale * 2);
#pragma omp parallel for shared(i, j), collapse(2) reduction(+ : sum)
  for (i = 0; i < 3; i++)
    for (j = 0; j < 3; j++) sum += i * j;
#pragma omp parallel
#pragma omp single
  {
    SPAWN(untied) {
      int own = argc;
#pragma omp taskgroup
      {
#pragma omp task shared(own)
        own += 10;
      }
      done = own;
    }
  }
  printf("%d %d %d %d, %d %d %lld\n", owners[0], owners[1], owners[2], owners[3], i, j, sum);
  printf("%d %d %d %zu %.12f %.12f\n", teamSize<0>(), teamSize<3>(), done, sizeof *argv, half, tau);
}
