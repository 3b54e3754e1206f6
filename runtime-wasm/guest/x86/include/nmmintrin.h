/* SSE4.2. */
#include "x86-parts/vectors.h"
