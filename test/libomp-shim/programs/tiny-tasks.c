/* Tiny tasks make thieves pause and queues short. A barrier must still wait for every one, and after
 * it tasks are queued as before. */
#include <omp.h>
#include <stdio.h>

enum { TASKS = 30000, WAITERS = 20 };

static char done[TASKS];

int main(void) {
  long total = 0;
  for (int round = 0; round < 4; round++) {
    omp_lock_t gate;
    omp_init_lock(&gate);
#pragma omp parallel reduction(+ : total)
    {
#pragma omp single
      for (int i = 0; i < TASKS; i++) {
#pragma omp task
        done[i]++;
      }
#pragma omp for
      for (int i = 0; i < TASKS; i++) total += done[i];
      /* One of these that ran at once would wait for its own creator. */
#pragma omp single
      {
        omp_set_lock(&gate);
        for (int i = 0; i < WAITERS; i++) {
#pragma omp task
          omp_set_lock(&gate), omp_unset_lock(&gate);
        }
        omp_unset_lock(&gate);
      }
    }
  }
  printf("%ld\n", total);
}
