#include "events.h"
#include "strand.h"

static struct clock fulfilled_events;

void acquire_from_events(void) { acquire_from(&fulfilled_events); }

void INTERCEPT(omp_fulfill_event)(uint32_t event) {
  IMPORT(void, omp_fulfill_event)(uint32_t);
  release_to(&fulfilled_events);
  SHIM(omp_fulfill_event)(event);
}
