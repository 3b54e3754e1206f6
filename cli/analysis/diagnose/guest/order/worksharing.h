/* Loops, sections and `single`. Each iteration, section or `single` block is a unit. Units that one
 * thread ran count as unordered, since different threads could have run them. */
#pragma once
#include "../base/base.h"

/* Ends the thread's part of the current worksharing construct. */
void __diagnose_end_work(void);

/* How the iterations that are about to be announced relate to each other. */
enum iterations { IN_ONE_UNIT, EACH_A_UNIT, IN_SEVERAL_CHUNKS };
/* Begins the unit of the next iteration, if it has its own. The iterations must still be announced,
 * one by one or with `skip_iterations`. */
enum iterations prepare_iterations(uint32_t count);
/* Announces prepared iterations, whose accesses have been recorded in the current step. */
void skip_iterations(uint32_t count);

/* Makes this thread's units count as ordered, from now to the end of the region. */
void keep_units_in_order(void);
