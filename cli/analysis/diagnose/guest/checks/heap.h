/* Wraps the program's allocator, to put red zones around each block and to keep freed blocks in a
 * quarantine for a while. */
#pragma once
#include "objects.h"

/* Finds the block that a forbidden address is in or next to. */
struct object find_block(address at);
