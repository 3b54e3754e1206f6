/* Static functions with the names of those that calls.c calls. It is linked first. */
__attribute__((noinline)) static long widen(long x) { return x + 1000; }
__attribute__((noinline)) static long own(long x) { return x + 2000; }
long use_namesakes(long x) { return widen(x) + own(x); }
