/* musl's <stdlib.h>, with the reentrant generators that glibc adds. */
#include_next <stdlib.h>

#ifndef OMP_WASM_STDLIB_H
#define OMP_WASM_STDLIB_H
#ifdef __cplusplus
extern "C" {
#endif

struct drand48_data {
  unsigned short __x[3], __old_x[3], __c, __init;
  unsigned long __a;
};

/* glibc's name for the member, as programs must set it to null before initstate_r. */
struct random_data {
  struct __random_state *state;
};

int random_r(struct random_data *, int *);
int srandom_r(unsigned, struct random_data *);
int initstate_r(unsigned, char *, size_t, struct random_data *);
int setstate_r(char *, struct random_data *);

int srand48_r(long, struct drand48_data *);
int seed48_r(unsigned short[3], struct drand48_data *);
int drand48_r(struct drand48_data *, double *);
int lrand48_r(struct drand48_data *, long *);
int mrand48_r(struct drand48_data *, long *);
int erand48_r(unsigned short[3], struct drand48_data *, double *);
int nrand48_r(unsigned short[3], struct drand48_data *, long *);
int jrand48_r(unsigned short[3], struct drand48_data *, long *);

#ifdef __cplusplus
}
#endif
#endif
