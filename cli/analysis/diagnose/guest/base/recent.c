#include "recent.h"

uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt, __diagnose_write_salt;
