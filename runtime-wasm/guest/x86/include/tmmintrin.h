/* SSSE3. */
#include "x86-parts/vectors.h"
