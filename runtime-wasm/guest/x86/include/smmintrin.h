/* SSE4.1. */
#include "x86-parts/vectors.h"
