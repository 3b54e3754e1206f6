/* Decides when a thread yields to the next one. A time slice is measured in fuel, one unit for each
 * access, and not in time, so that every run has the same schedule. */
#pragma once
#include "../base/base.h"

/* The fuel that other operations cost. */
enum { ATOMIC_COST = 200, LOCK_COST = 2000, POLL_COST = 20000 };
/* Yields if this uses up the time slice. */
void spend_fuel(int cost);
/* Never yields. If this uses up the time slice, the next access does. */
void charge_fuel(int cost);
/* Uses one unit of fuel, and so may yield. */
void __diagnose_tick(void);
/* Call before an access that could not take the fast path. It may yield, and refills the fuel. */
void prepare_access(void);
/* Yields early, to get a schedule that exposes more faults. After MAX_EARLY_YIELDS it does nothing. */
void yield_early(void);
void yield_thread(void);
void note_race_found(void);
