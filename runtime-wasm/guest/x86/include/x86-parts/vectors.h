/* Every intrinsic on vectors. As in Visual Studio, none depends on a flag such as -mavx2. */
#pragma once
#include "fused.h"
#include "half-floats.h"
#include "mmx.h"
#include "processor.h"
#include "strings.h"

#include "../mm_malloc.h"
#include "../popcntintrin.h"
