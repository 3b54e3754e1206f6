// Each pass that adds a call must work inside an exception handler too.
#include <cstdio>

int sum, last = -1;

struct Counted {
  int value = std::printf("%s", "") + 4;
};
template <class T> T table[300000];

static void share() {
  try {
    throw 1;
  } catch (...) {
#pragma omp for reduction(+ : sum) lastprivate(conditional : last)
    for (int i = 0; i < 10; i++) {
      sum += i;
      if (i % 4 == 1) last = i;
    }
  }
}

int main(int argc, char **) {
  try {
    throw argc;
  } catch (int one) {
    int mapped = 0;
#pragma omp parallel
    share();
#pragma omp target map(tofrom : mapped)
    mapped = 3 * one;
    std::printf("%d %d %d\n", sum, last, mapped);
  }
  std::printf("%d\n", table<Counted>[299999].value);
}
