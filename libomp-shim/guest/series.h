/* Regions that follow each other, and their barriers, without a call to the shim; see series.c. */
#pragma once
#include "imports.h"

void __openmp_parallel(region_routine *routine, void *data, int threads);
void __openmp_barrier(void);
