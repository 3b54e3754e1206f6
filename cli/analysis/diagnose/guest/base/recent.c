#include "recent.h"
#include <string.h>

/* No salt is zero, so an empty entry does not match the null address. */
uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt = SALT_STEP, __diagnose_write_salt = 2 * SALT_STEP;
uint64_t range_generation;

void restart_salts(void) {
  memset(__diagnose_recent, 0, sizeof __diagnose_recent);
  __diagnose_read_salt = SALT_STEP;
  __diagnose_write_salt = 2 * SALT_STEP;
}
