/* Sends findings to the host as notes, which the host keeps even if the program then crashes. */
#pragma once
#include "base.h"

/* Returns true the first time that it is given a key. A key is one of the values below plus a site. */
bool is_new_finding(uint32_t key);
enum { MEMORY_KEYS = 1 << 16, INDEX_KEYS = 2 << 16, OVERFLOW_KEYS = 3 << 16, LOCK_KEYS = 4 << 16, UNSET_KEYS = 5 << 16, LANE_KEYS = 6 << 16 };

#define ACCESS_FORMAT "{\"site\":%u,\"isWrite\":%u,\"thread\":%u,\"number\":%u,\"role\":%u,\"construct\":%u,\"isAtomic\":%u,\"isLocked\":%u}"

/* The format gives the fields of a JSON object, which evidence.ts reads. */
__attribute__((format(printf, 1, 2))) void report_finding(const char *format, ...);
