/* a * b + c with one rounding. Wasm has no instruction that is sure to fuse, so the sum is formed
 * exactly, in two parts, and rounded to odd before the last rounding. That is Boldo and Melquiond's
 * way to avoid the error of rounding twice. */
#pragma once
#include "floats.h"

/* What rounding took from sum = a + b, exactly: Knuth's TwoSum. */
__X86 __m128d __x86_sum_error(__m128d __a, __m128d __b, __m128d __sum) {
  __m128d __from_b = __sum - __a;
  return (__a - (__sum - __from_b)) + (__b - __from_b);
}

/* a + b if that is exact, and otherwise the neighbour whose last bit is 1. */
__X86 __m128d __x86_add_to_odd(__m128d __a, __m128d __b) {
  __m128d __sum = __a + __b, __error = __x86_sum_error(__a, __b, __sum);
  /* The error of an infinite sum is NaN, which counts as exact here. */
  __v2du __is_inexact = (__v2du)(__builtin_elementwise_abs(__error) > 0);
  __v2du __is_too_large = __is_inexact & (__v2du)((__error < 0) ^ (__sum < 0));
  return (__m128d)(((__v2du)__sum + __is_too_large) | (__is_inexact & 1));
}

/* The product of two floats is exact in a double. */
__X86 __v2sf __x86_fuse_floats(__v2sf __a, __v2sf __b, __v2sf __c) {
  __m128d __product = __X86_CONVERT(__a, __m128d) * __X86_CONVERT(__b, __m128d);
  return __X86_CONVERT(__x86_add_to_odd(__product, __X86_CONVERT(__c, __m128d)), __v2sf);
}

__X86_OVERLOAD __m128 __x86_fuse(__m128 __a, __m128 __b, __m128 __c) {
  __v2sf __low = __x86_fuse_floats(__X86_PICK(__a, __a, 0, 1), __X86_PICK(__b, __b, 0, 1),
                                   __X86_PICK(__c, __c, 0, 1));
  __v2sf __high = __x86_fuse_floats(__X86_PICK(__a, __a, 2, 3), __X86_PICK(__b, __b, 2, 3),
                                    __X86_PICK(__c, __c, 2, 3));
  return __X86_PICK(__low, __high, 0, 1, 2, 3);
}

/* The leading 26 bits, by Veltkamp's splitting. The factor is 2^27 + 1. */
__X86 __m128d __x86_head(__m128d __a) {
  __m128d __scaled = __a * 134217729.0;
  return __scaled - (__scaled - __a);
}

/* What rounding took from product = a * b, by Dekker's method. */
__X86 __m128d __x86_product_error(__m128d __a, __m128d __b, __m128d __product) {
  __m128d __a1 = __x86_head(__a), __a2 = __a - __a1, __b1 = __x86_head(__b), __b2 = __b - __b1;
  return __a1 * __b1 - __product + __a1 * __b2 + __a2 * __b1 + __a2 * __b2;
}

__X86_OVERLOAD __m128d __x86_fuse(__m128d __a, __m128d __b, __m128d __c) {
  __m128d __product = __a * __b, __sum = __product + __c;
  __m128d __rest = __x86_add_to_odd(__x86_sum_error(__product, __c, __sum),
                                    __x86_product_error(__a, __b, __product));
  /* Written so that a rest of zero keeps the sign of a sum of zero. */
  __m128d __result = __sum - (0.0 - __rest);
  /* The steps above are exact unless one overflows, which leaves no finite result, or the product
   * is so small that its error underflows. */
  __v2di __is_exact =
      (__v2di)((__builtin_elementwise_abs(__result) <= __DBL_MAX__) &
               ((__builtin_elementwise_abs(__product) > 1e-270) | (__a == 0) | (__b == 0)));
  if (__builtin_expect(__builtin_wasm_all_true_i64x2(__is_exact), 1)) return __result;
  return (__m128d){__builtin_fma(__a[0], __b[0], __c[0]), __builtin_fma(__a[1], __b[1], __c[1])};
}

#define __X86_FUSED(name, wide, Type, factor, addend)                                              \
  __X86 Type name(Type __a, Type __b, Type __c) { return __x86_fuse(factor, __b, addend); }        \
  __X86_WIDEN_TERNARY(name, wide, Type)
#define __X86_FUSED_ALL(name, wide, scalar, Type, factor, addend)                                  \
  __X86_FUSED(name, wide, Type, factor, addend)                                                    \
  __X86 Type scalar(Type __a, Type __b, Type __c) { return __x86_scalar(__a, name(__a, __b, __c)); }

__X86_FUSED_ALL(_mm_fmadd_ps, _mm256_fmadd_ps, _mm_fmadd_ss, __m128, __a, __c)
__X86_FUSED_ALL(_mm_fmadd_pd, _mm256_fmadd_pd, _mm_fmadd_sd, __m128d, __a, __c)
__X86_FUSED_ALL(_mm_fmsub_ps, _mm256_fmsub_ps, _mm_fmsub_ss, __m128, __a, -__c)
__X86_FUSED_ALL(_mm_fmsub_pd, _mm256_fmsub_pd, _mm_fmsub_sd, __m128d, __a, -__c)
__X86_FUSED_ALL(_mm_fnmadd_ps, _mm256_fnmadd_ps, _mm_fnmadd_ss, __m128, -__a, __c)
__X86_FUSED_ALL(_mm_fnmadd_pd, _mm256_fnmadd_pd, _mm_fnmadd_sd, __m128d, -__a, __c)
__X86_FUSED_ALL(_mm_fnmsub_ps, _mm256_fnmsub_ps, _mm_fnmsub_ss, __m128, -__a, -__c)
__X86_FUSED_ALL(_mm_fnmsub_pd, _mm256_fnmsub_pd, _mm_fnmsub_sd, __m128d, -__a, -__c)
__X86_FUSED(_mm_fmaddsub_ps, _mm256_fmaddsub_ps, __m128, __a, __X86_PICK(-__c, __c, 0, 5, 2, 7))
__X86_FUSED(_mm_fmaddsub_pd, _mm256_fmaddsub_pd, __m128d, __a, __X86_PICK(-__c, __c, 0, 3))
__X86_FUSED(_mm_fmsubadd_ps, _mm256_fmsubadd_ps, __m128, __a, __X86_PICK(__c, -__c, 0, 5, 2, 7))
__X86_FUSED(_mm_fmsubadd_pd, _mm256_fmsubadd_pd, __m128d, __a, __X86_PICK(__c, -__c, 0, 3))
