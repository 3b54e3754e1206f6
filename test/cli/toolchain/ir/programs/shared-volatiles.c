/* A thread waits in an empty loop for a volatile local, as students write a flag. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

int main(void) {
  volatile int ready = 0;
  volatile double level = 0;
  volatile struct {
    long items[3];
    struct {
      short done;
    } inner;
  } state = {0};
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 1) {
    usleep(20000);
    ready = 1;
    usleep(20000);
    level = 2.5;
    usleep(20000);
    state.inner.done = 3;
  } else {
    while (!ready) {}
    while (level == 0) {}
    while (!state.inner.done) {}
  }
  printf("%d %g %d\n", ready, level, state.inner.done);
}
