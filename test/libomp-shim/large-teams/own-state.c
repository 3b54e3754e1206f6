/* No thread waits for another, so a few workers run them all. Each must keep what is its own. */
#include <errno.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static int visits = 5;
#pragma omp threadprivate(visits)
static _Thread_local int *kept;
static pthread_t selves[1024];
static pthread_key_t key;
static pthread_mutex_t mutexes[1024];
static pthread_mutexattr_t recursive;
static int expected[1024];

static int visit(int size) {
  int wrong = 0;
#pragma omp parallel num_threads(size) reduction(+ : wrong)
  {
    int me = omp_get_thread_num();
    if (!kept) {
      *(kept = malloc(sizeof *kept)) = me;
      selves[me] = pthread_self();
      pthread_setspecific(key, kept);
      pthread_mutex_init(&mutexes[me], &recursive);
    } else if (me > 0) {
      wrong += errno != 1000 + me;
    }
    wrong += *kept != me || omp_get_num_threads() != size || visits++ != 5 + expected[me]++;
    wrong += !pthread_equal(selves[me], pthread_self()) || pthread_getspecific(key) != kept;
    wrong += pthread_mutex_trylock(&mutexes[me]) != 0;
    errno = 1000 + me;
  }
  return wrong;
}

int main(void) {
  int size = omp_get_max_threads(), wrong = 0, twins = 0;
  pthread_key_create(&key, 0);
  pthread_mutexattr_init(&recursive);
  pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
  for (int round = 0; round < 50; round++) wrong += visit(size);
  for (int i = 0; i < size; i++)
    for (int j = 0; j < i; j++) twins += pthread_equal(selves[i], selves[j]) != 0;
  /* libgomp ends the threads that a smaller team leaves out. */
  for (int smaller = size; smaller > 40; smaller -= 60) wrong += visit(smaller);
  wrong += visit(4);

  long sum = 0;
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < 100000; i++) sum += i;
  printf("%d wrong, %d twins, sum %ld\n", wrong, twins, sum);
}
