/* MMX. */
#include "x86-parts/vectors.h"
