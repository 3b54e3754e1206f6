#include <pthread.h>
#include <stdio.h>

pthread_attr_t attributes;
pthread_t threads[4];
static int datum = 5;

static void *right(void *data) { return printf("right %d\n", *(int *)data), data; }
static void nothing() { puts("nothing"); }
static int number(int n) { return printf("number %d\n", n), n + 1; }
static void *two(long n, void *unused) { return printf("two %ld\n", n), (void *)n; }

int main(void) {
  typedef void *(*routine)(void *);
  void *result;
  pthread_attr_init(&attributes);
  pthread_create(&threads[0], &attributes, right, &datum);
  pthread_join(threads[0], &result);
  printf("%d\n", result == &datum);
  pthread_create(&threads[1], &attributes, (routine)nothing, (void *)right);
  pthread_join(threads[1], NULL);
  pthread_create(&threads[2], NULL, (routine)number, (void *)41);
  pthread_join(threads[2], &result);
  printf("%d\n", (int)(long)result);
  pthread_create(threads + 3, &attributes, (routine)two, (void *)7);
  pthread_join(threads[3], &result);
  printf("%ld\n", (long)result);
}
