#include <cstdio>

/* The return type is no part of a C++ symbol, so this links. */
void report(int);

namespace {
__attribute__((noinline)) long own(long x) { return x + 1; }
}

int main(int argc, char **) {
  report(4);
  std::printf("%d\n", reinterpret_cast<int (*)(int)>(own)(argc));
}
