/* Which thread gets which of ten iterations, under each schedule. The work is a short sleep.
 * Static schedules always give the same result. The others depend on timing, and print to stderr. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

enum { ITERATIONS = 10, WORK_MICROSECONDS = 2000 };

static void show(const char *name, omp_sched_t kind, int chunk) {
  int owner[ITERATIONS], done = 0;
  omp_set_schedule(kind, chunk);
#pragma omp parallel for schedule(runtime) reduction(+ : done)
  for (int i = 0; i < ITERATIONS; i++) {
    owner[i] = omp_get_thread_num();
    done++;
    usleep(WORK_MICROSECONDS);
  }

  FILE *out = kind == omp_sched_static ? stdout : stderr;
  fprintf(out, "%-10s", name);
  for (int i = 0; i < ITERATIONS; i++) fprintf(out, " %d", owner[i]);
  fprintf(out, "\n");
  printf("%-10s ran %d iterations\n", name, done);
}

int main(void) {
  show("static", omp_sched_static, 0);
  show("static,1", omp_sched_static, 1);
  show("static,2", omp_sched_static, 2);
  show("dynamic", omp_sched_dynamic, 1);
  show("dynamic,2", omp_sched_dynamic, 2);
  show("guided", omp_sched_guided, 1);
  return 0;
}
