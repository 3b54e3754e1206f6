// Each pass that adds a call must work inside an exception handler too.
#include <cstdio>

int sum, last = -1;

struct Counted {
  int value = std::printf("%s", "") + 4;
};
template <class T> T table[300000];
thread_local Counted own;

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
    int mapped = own.value;
    static Counted once;
#pragma omp critical
    mapped += once.value;
#pragma omp taskwait
#pragma omp flush
#pragma omp barrier
#pragma omp parallel
    share();
#pragma omp target map(tofrom : mapped)
    mapped += (double)(int)(3.5 * one);
    std::printf("%d %d %d\n", sum, last, mapped);
  }
  std::printf("%d\n", table<Counted>[299999].value);
}
