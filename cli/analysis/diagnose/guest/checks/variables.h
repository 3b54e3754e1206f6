/* Puts red zones around global and local arrays, and clears the history of each new local variable. */
#pragma once
#include "objects.h"

/* Finds the variable that a forbidden address is next to. */
bool find_variable(address at, struct object *found);
/* Call before `longjmp` or `throw`, which end this thread's frames without returning from them. */
void __diagnose_remove_redzones(void);
