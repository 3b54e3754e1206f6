#include <cstdio>

int report(int x) { return std::printf("%d\n", x); }
