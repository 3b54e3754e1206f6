/* The intrinsics up to AVX2 with FMA. */
#include "x86-parts/vectors.h"
#include "x86gprintrin.h"
