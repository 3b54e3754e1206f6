/* Loops, sections and `single`. Each iteration, section or `single` block is a unit. Units that one
 * thread ran count as unordered, since different threads could have run them. */
#pragma once
#include "../base/base.h"

/* Ends the thread's part of the current worksharing construct. */
void __diagnose_end_work(void);
/* Makes this thread's units count as ordered, from now to the end of the region. */
void keep_units_in_order(void);
