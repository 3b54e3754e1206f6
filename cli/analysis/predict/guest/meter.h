/* What the meter's C files share. runtime-wasm/thread/meter.ts has the imports. */
#pragma once
#include "host.h"

#define METER(name) HOST_IMPORT("meter", #name)

/* From counter.c. The first returns the count, and sets it to zero. */
double omp_wasm_take_work(void);
int omp_wasm_site(void);
