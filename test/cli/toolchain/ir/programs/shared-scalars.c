/* A region may copy a shared scalar only if nothing changes it meanwhile. */
#include <stdio.h>

static int *leaked;
static void bump_leaked(void) { ++*leaked; }
static void bump(int *value) { ++*value; }

int main(void) {
  int constant = 5, written = 0, passed = 0, escaped = 0, in_task = 0, in_inner = 0, seen = 0;
  leaked = &escaped;
  for (int round = 0; round < 3; round++, constant++) {
#pragma omp parallel
    {
#pragma omp single
      {
        written++, bump(&passed), bump_leaked();
#pragma omp task
        in_task++;
#pragma omp parallel num_threads(1)
        in_inner++;
      }
#pragma omp for reduction(+ : seen)
      for (int i = 0; i < 12; i++) seen += constant + 2 * written + 3 * passed + 5 * escaped + 7 * in_task + 11 * in_inner;
    }
    printf("%d\n", seen);
  }
}
