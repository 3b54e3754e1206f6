/* The intrinsics on general-purpose registers. */
#include "x86-parts/bits.h"
#include "x86-parts/time-stamp.h"
