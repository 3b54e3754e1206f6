#include "probe.h"
#include <stdlib.h>

struct probe __openmp_probe;

__attribute__((constructor(101))) static void read_probe(void) {
  char *text = getenv("OMP_WASM_PROBE");
  if (!text) return;
  __openmp_probe.thread = strtol(text, &text, 10);
  __openmp_probe.team = strtol(text, &text, 10);
  __openmp_probe.setting = strtol(text, &text, 10);
  __openmp_probe.fails_lock = strtol(text, &text, 10);
}
