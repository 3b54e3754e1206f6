/* rand, random and their reentrant forms, with the sequences that glibc gives. */
#include "host.h"
#include "lock.h"
#include "threads/thread.h"
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>

/* What rand() always returns when `compare` sets OMP_WASM_FIXED_RAND. It is odd, and gives a point
 * inside the circle of a Monte Carlo estimate of pi. */
enum { FIXED_VALUE = 644245123 };

enum { WARM_UP_ROUNDS = 10, STANDARD_STATE_BYTES = 128 };

/* By the bytes of its state, a generator is x[n] = x[n - long_lag] + x[n - short_lag] without its lowest
 * bit. The smallest is linear congruential instead. */
static const struct shape {
  unsigned short bytes, long_lag, short_lag;
} shapes[] = {{8, 0, 0}, {32, 7, 3}, {64, 15, 1}, {STANDARD_STATE_BYTES, 31, 3}, {256, 63, 1}};
enum { SHAPES = sizeof shapes / sizeof *shapes };

/* The whole state is stored in the caller's buffer, so setstate needs nothing else. */
struct __attribute__((packed)) __random_state {
  uint8_t shape, oldest, recent, unused;
  uint32_t history[];
};

static uint32_t next_congruential(uint32_t value) { return value * 1103515245 + 12345; }

static int next_value(struct __random_state *state) {
  unsigned lag = shapes[state->shape].long_lag;
  if (!lag) return state->history[0] = next_congruential(state->history[0]) & INT32_MAX;
  uint32_t value = state->history[state->oldest] += state->history[state->recent];
  if (++state->oldest == lag) state->oldest = 0;
  if (++state->recent == lag) state->recent = 0;
  return value >> 1;
}

int random_r(struct random_data *data, int *result) { return *result = next_value(data->state), 0; }

/* The history starts as the Park-Miller sequence from the seed, taken as a signed number. */
int srandom_r(unsigned seed, struct random_data *data) {
  struct __random_state *state = data->state;
  struct shape shape = shapes[state->shape];
  int64_t value = (int32_t)(seed ? seed : 1);
  state->history[0] = value;
  for (int i = 1; i < shape.long_lag; i++) {
    value = value * 16807 % INT32_MAX;
    state->history[i] = value += value < 0 ? INT32_MAX : 0;
  }
  state->oldest = shape.short_lag;
  state->recent = 0;
  for (int i = 0; i < WARM_UP_ROUNDS * shape.long_lag; i++) next_value(state);
  return 0;
}

int setstate_r(char *bytes, struct random_data *data) { return data->state = (void *)bytes, 0; }

int initstate_r(unsigned seed, char *bytes, size_t size, struct random_data *data) {
  int fitting = 0;
  while (fitting < SHAPES && shapes[fitting].bytes <= size) fitting++;
  if (!fitting) return errno = EINVAL, -1;
  setstate_r(bytes, data);
  data->state->shape = fitting - 1;
  return srandom_r(seed, data);
}

static struct random_data shared;
static int is_fixed, is_shared;
static volatile int lock[1];

__attribute__((noinline)) static void prepare_shared(void) {
  static _Alignas(uint32_t) char bytes[STANDARD_STATE_BYTES];
  initstate_r(1, bytes, sizeof bytes, &shared);
  is_fixed = getenv("OMP_WASM_FIXED_RAND") != 0;
}

static void lock_shared(void) {
  LOCK(lock);
  if (!shared.state) prepare_shared();
}

void srandom(unsigned seed) {
  lock_shared();
  srandom_r(seed, &shared);
  UNLOCK(lock);
}

char *initstate(unsigned seed, char *bytes, size_t size) {
  lock_shared();
  char *before = (char *)shared.state;
  if (initstate_r(seed, bytes, size, &shared)) before = 0;
  UNLOCK(lock);
  return before;
}

char *setstate(char *bytes) {
  lock_shared();
  char *before = (char *)shared.state;
  setstate_r(bytes, &shared);
  UNLOCK(lock);
  return before;
}

/* A thread joins the list before it starts, and only one that is in the list can add another. */
static int is_only_thread(void) { return __pthread_self()->next == __pthread_self(); }

long random(void) {
  if (is_only_thread() && shared.state && !is_fixed) return next_value(shared.state);
  lock_shared();
  int value = is_fixed ? FIXED_VALUE : next_value(shared.state);
  int is_first_on_thread = !is_shared && __pthread_self()->tid != MAIN_THREAD_ID;
  is_shared |= is_first_on_thread;
  UNLOCK(lock);
  if (is_first_on_thread) __note(RAND_ON_THREADS_NOTE);
  return value;
}

void srand(unsigned seed) { srandom(seed); }
int rand(void) { return random(); }

static unsigned next_bits(unsigned *state, int bits) {
  *state = next_congruential(*state);
  return *state >> 16 & ((1u << bits) - 1);
}

/* Three steps of the C standard's example generator give 11, 10 and 10 bits. */
int rand_r(unsigned *state) {
  unsigned value = next_bits(state, 11);
  value = value << 10 | next_bits(state, 10);
  return value << 10 | next_bits(state, 10);
}
