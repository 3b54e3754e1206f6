/* SSE2. */
#include "x86-parts/vectors.h"
