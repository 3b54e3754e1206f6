/* The order that the events of detached tasks give. A wait for any task may be a wait for an event,
 * so all fulfilled events share one clock. */
#pragma once
#include "../base/base.h"

void acquire_from_events(void);
