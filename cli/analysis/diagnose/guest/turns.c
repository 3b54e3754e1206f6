/* When a thread gives way. It is counted in accesses, not in time, so every run is the same. */
#include "strand.h"
#include "host.h"
#include "recent.h"

HOST(pass_turn) int __host_pass_turn(void);

enum {
  FUEL_IN_A_TURN = 8000000,
  /* A thread that holds a lock may overdraw, since the others would only wait for it. */
  OVERDRAFT = FUEL_IN_A_TURN,
  COST_OF_PASSING = 5000,
  OFFERED_TURNS = 10000,
};

/* Once races have been found, the run goes on for this long after the latest new one. */
static const int64_t FUEL_AFTER_A_RACE = 300000000;

/* What is left of the turn, beside the fuel in the hot state. */
static int32_t reserve = FUEL_IN_A_TURN;
static int64_t fuel_until_stop = INT64_MAX;

static void gather_fuel(void) {
  if (hot_state.fuel > 0) reserve += hot_state.fuel;
  hot_state.fuel = 0;
}

void cool_state(void) {
  settle_quick_units();
  gather_fuel();
  hot_state.is_warm = false;
  forget_recent_accesses();
}

/* The host calls this before any other thread runs. */
HOST_EXPORT("omp_wasm_end_turn") void __diagnose_end_turn(void) {
  cool_state();
  fuel_until_stop -= FUEL_IN_A_TURN - reserve + COST_OF_PASSING;
  reserve = FUEL_IN_A_TURN;
  if (fuel_until_stop < 0) stop_diagnosis("races");
}

void note_race_found(void) { fuel_until_stop = FUEL_AFTER_A_RACE; }

void pass_turn(void) { __host_pass_turn(); }

void offer_turn(void) {
  static int offered;
  if (!hot_state.is_alone && offered < OFFERED_TURNS) offered++, pass_turn();
}

void spend_fuel(int cost) {
  gather_fuel();
  reserve -= cost;
  if (reserve < (this_thread.locks ? -OVERDRAFT : 0)) pass_turn();
}

void __diagnose_tick(void) {
  if (--hot_state.fuel < 0) prepare_access();
}

void prepare_access(void) {
  if (hot_state.fuel > 0) return;
  spend_fuel(1);
  warm_state();
  /* The quick way knows nothing of locks. */
  if (!this_thread.locks && reserve > 0) hot_state.fuel = reserve, reserve = 0;
}
