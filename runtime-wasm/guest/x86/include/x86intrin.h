/* gcc's name for all of the intrinsics. */
#include "immintrin.h"
