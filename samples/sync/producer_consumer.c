/* One thread hands values to another through a flag and `flush`. The consumer spins. */
#include <omp.h>
#include <stdio.h>

enum { VALUES = 5 };

static int slot, is_full;

static void await_flag(int wanted) {
  int seen;
  do {
#pragma omp flush
#pragma omp atomic read
    seen = is_full;
  } while (seen != wanted);
#pragma omp flush
}

static void set_flag(int value) {
#pragma omp flush
#pragma omp atomic write
  is_full = value;
#pragma omp flush
}

int main(void) {
#pragma omp parallel num_threads(2)
  for (int i = 1; i <= VALUES; i++) {
    /* The roles depend on the team's size, so that a single thread can do both. */
    if (omp_get_thread_num() == 0) {
      await_flag(0);
      slot = i * i;
      set_flag(1);
    }
    if (omp_get_thread_num() == omp_get_num_threads() - 1) {
      await_flag(1);
      printf("consumed %d\n", slot);
      set_flag(0);
    }
  }
  return 0;
}
