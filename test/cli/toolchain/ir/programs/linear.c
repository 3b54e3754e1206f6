#include <stdio.h>

int main(int argc, char **argv) {
  static char text[64] = "abcdefghijklmnopqrstuvwxyz0123456789";
  int from = argc - 1, to = argc + 3, down = -2 * argc;
  long v = 35, far = 0, seen[4], wide[4];
  char *p = text + 20, letters[5] = "";
#pragma omp parallel for linear(v : -3) linear(p : down) linear(far : 2000000000)
  for (int i = from; i < to; i++) {
    seen[i] = v, wide[i] = far, letters[i] = *p;
    v -= 3, p += down, far += 2000000000;
  }
  printf("%ld %ld %ld %ld %s %c\n", seen[3], v, wide[3], far, letters, *p);

#pragma omp simd linear(far : -2000000000)
  for (int i = 0; i < 4; i++) {
    wide[i] = far;
    far -= 2000000000;
  }
  printf("%ld %ld\n", wide[3], far);

  int step = argc + 1;
#pragma omp parallel for linear(v : step)
  for (int i = 0; i < 4; i++) seen[i] = v, v += 2;
  printf("%ld %ld\n", seen[3], v);
}
