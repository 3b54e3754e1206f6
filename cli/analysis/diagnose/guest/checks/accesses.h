/* The checks that instrumented code calls before each read and write. */
#pragma once
#include "../base/base.h"

void check_access(address at, uint32_t size, site site, bool is_write);
/* Checks an access that does not race with others of its kind. */
void check_atomic_access(address at, uint32_t size, site site, bool is_write);

void __diagnose_read(const void *at, size_t size, site site);
void __diagnose_write(const void *at, size_t size, site site);
void __diagnose_write4(void *at, site site);
