// libc++'s std::gcd has a helper named __gcd. It gets another name, since programs call g++'s.
#pragma once
#define __gcd __binary_gcd
#include_next <__numeric/gcd_lcm.h>
#undef __gcd
