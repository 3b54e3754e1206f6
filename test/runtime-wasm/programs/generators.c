/* Every seeded generator of the C library, with seeds at the edges. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

static long digest_of(long (*next)(void)) {
  unsigned long digest = 0;
  for (int i = 0; i < 500; i++) digest = digest * 31 + next();
  return digest;
}

int main(void) {
  static const unsigned seeds[] = {0, 1, 42, 0x7FFFFFFF, 0x80000000, 0x80000001, 0xFFFFFFFF};
  printf("unseeded %d", rand());
  printf(" %.17g\n", drand48());
  for (int i = 0; i < 7; i++) {
    unsigned seed = seeds[i];
    srand(seed), srand48(seed * 3L - 5);
    printf("%x: %lx %lx", seed, digest_of(random), digest_of(lrand48));
    printf(" %lx %d\n", digest_of(mrand48), rand_r(&seed));
  }

  static int states[2][100];
  for (size_t size = 8; size <= 400; size = size * 3 / 2 + 4) {
    char *before = initstate(size, (char *)states[0], size);
    printf("%zu bytes: %lx", size, digest_of(random));
    setstate(before);
    printf(" %d", rand());
    setstate((char *)states[0]);
    printf(" %d", rand());
    setstate(before);

    struct random_data data = {0};
    int value;
    initstate_r(1, (char *)states[1], size, &data);
    srandom_r(7, &data);
    random_r(&data, &value);
    printf(" %d\n", value);
  }
}
