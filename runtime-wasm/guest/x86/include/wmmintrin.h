/* Has the SSE2 intrinsics that it brings with it on x86, but not those for AES. */
#include "x86-parts/vectors.h"
