/* Waits with a time limit, for the last thread. Starting the workers must not use up that time. */
#include <omp.h>
#include <semaphore.h>
#include <stdio.h>
#include <time.h>

static int wait_for(sem_t *semaphore, long milliseconds) {
  struct timespec end;
  clock_gettime(CLOCK_REALTIME, &end);
  long nanoseconds = end.tv_nsec + milliseconds * 1000000;
  end = (struct timespec){end.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
  return sem_timedwait(semaphore, &end);
}

int main(void) {
  sem_t posted;
  sem_init(&posted, 0, 0);
  int late = 0;
#pragma omp parallel reduction(+ : late)
  {
    int last = omp_get_num_threads() - 1;
    if (omp_get_thread_num() < last) late += wait_for(&posted, 5000) != 0;
    else for (int i = 0; i < last; i++) sem_post(&posted);
  }
  printf("%d late; with no post: %d\n", late, wait_for(&posted, 20));
}
