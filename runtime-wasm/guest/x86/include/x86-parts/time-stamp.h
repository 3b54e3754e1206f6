/* The time-stamp counter. A processor's counts at a fixed rate of its own; this one counts
 * nanoseconds. */
#pragma once
#include "types.h"

/* Under a name of ours, since <time.h> hides it from strict C and declares names of its own. */
int __x86_clock_gettime(int __clock, long *__seconds_and_nanoseconds) __asm__("clock_gettime");
#define __X86_CLOCK_MONOTONIC 1

__X86 unsigned long long __rdtsc(void) {
  long __time[2];
  __x86_clock_gettime(__X86_CLOCK_MONOTONIC, __time);
  return (unsigned long long)__time[0] * 1000000000 + (unsigned long long)__time[1];
}

/* All threads read one counter, that of processor 0. */
__X86 unsigned long long __rdtscp(unsigned *__processor) {
  *__processor = 0;
  return __rdtsc();
}

#define _rdtsc __rdtsc
#define _rdtscp __rdtscp
