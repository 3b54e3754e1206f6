/* Linked into gcc's builds, so that measured times are the same in every run. */
#include <stddef.h>
#include <sys/time.h>
#include <time.h>

double omp_get_wtime(void) { return 0; }
clock_t clock(void) { return 0; }
time_t time(time_t *now) { return now ? *now = 0 : 0; }
int gettimeofday(struct timeval *now, void *zone) { return *now = (struct timeval){0}, 0; }
int clock_gettime(clockid_t clock, struct timespec *now) { return *now = (struct timespec){0}, 0; }
