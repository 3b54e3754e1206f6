/* POPCNT. */
#pragma once
#include "x86-parts/types.h"

__X86 int _mm_popcnt_u32(unsigned __a) { return __builtin_popcount(__a); }
__X86 long long _mm_popcnt_u64(unsigned long long __a) { return __builtin_popcountll(__a); }
