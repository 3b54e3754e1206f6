/* Reports accesses to forbidden memory, indices out of bounds, and signed overflow. */
#pragma once
#include "../base/base.h"

void report_forbidden(address at, uint32_t size, site site, bool is_write);
