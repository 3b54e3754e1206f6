#include "scheduling.h"
#include "../base/limitations.h"
#include "strand.h"
#include "host.h"

HOST(pass_turn) int __host_pass_turn(void);

enum {
  /* A thread that holds a lock may run longer, since the others would only wait for the lock. */
  EXTRA_FUEL_WITH_LOCK = TIME_SLICE_FUEL,
  YIELD_COST = 5000,
  MAX_EARLY_YIELDS = 10000,
};

/* After a race is found, the run stops once it has used this much fuel without finding a new one. */
static const int64_t FUEL_AFTER_A_RACE = 300000000;

static int64_t fuel_until_stop = INT64_MAX;

/* The host calls this before any other thread runs. */
HOST_EXPORT("omp_wasm_end_turn") void __diagnose_end_turn(void) {
  invalidate_fast_path();
  fuel_until_stop -= TIME_SLICE_FUEL - fast_path.reserved_fuel + YIELD_COST;
  fast_path.reserved_fuel = TIME_SLICE_FUEL;
  if (fuel_until_stop < 0) stop_diagnosis("races");
}

void note_race_found(void) { fuel_until_stop = FUEL_AFTER_A_RACE; }

void yield_thread(void) { __host_pass_turn(); }

void yield_early(void) {
  static int early_yields;
  if (!fast_path.is_only_strand && early_yields < MAX_EARLY_YIELDS) early_yields++, yield_thread();
}

void spend_fuel(int cost) {
  withdraw_fuel();
  fast_path.reserved_fuel -= cost;
  if (fast_path.reserved_fuel < (this_thread.locks ? -EXTRA_FUEL_WITH_LOCK : 0)) yield_thread();
}

void charge_fuel(int cost) {
  if (cost < fast_path.fuel) return (void)(fast_path.fuel -= cost);
  withdraw_fuel();
  fast_path.reserved_fuel -= cost;
}

void __diagnose_tick(void) {
  if (--fast_path.fuel < 0) prepare_access();
}

void prepare_access(void) {
  if (fast_path.fuel > 0) return;
  spend_fuel(1);
  refresh_fast_path();
  /* The fast path ignores locks, so it gets no fuel while one is held. */
  if (!this_thread.locks && fast_path.reserved_fuel > 0) fast_path.fuel = fast_path.reserved_fuel, fast_path.reserved_fuel = 0;
}
