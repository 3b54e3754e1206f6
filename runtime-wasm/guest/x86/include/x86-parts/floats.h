/* Arithmetic on floats and doubles. */
#pragma once
#include "shuffles.h"

#define __X86_OPERATOR(operator, ps, wide_ps, ss, pd, wide_pd, sd)                                 \
  __X86_BINARY(ps, wide_ps, __m128, __v4sf, __a operator __b)                                      \
  __X86_BINARY(pd, wide_pd, __m128d, __v2df, __a operator __b)                                     \
  __X86_SCALAR_BINARY(ps, ss, __m128)                                                              \
  __X86_SCALAR_BINARY(pd, sd, __m128d)

__X86_OPERATOR(+, _mm_add_ps, _mm256_add_ps, _mm_add_ss, _mm_add_pd, _mm256_add_pd, _mm_add_sd)
__X86_OPERATOR(-, _mm_sub_ps, _mm256_sub_ps, _mm_sub_ss, _mm_sub_pd, _mm256_sub_pd, _mm_sub_sd)
__X86_OPERATOR(*, _mm_mul_ps, _mm256_mul_ps, _mm_mul_ss, _mm_mul_pd, _mm256_mul_pd, _mm_mul_sd)
__X86_OPERATOR(/, _mm_div_ps, _mm256_div_ps, _mm_div_ss, _mm_div_pd, _mm256_div_pd, _mm_div_sd)

/* For a NaN or two zeros, x86 gives its second operand, and wasm's pmin and pmax their first. */
__X86_BINARY(_mm_min_ps, _mm256_min_ps, __m128, __v4sf, __builtin_wasm_pmin_f32x4(__b, __a))
__X86_BINARY(_mm_max_ps, _mm256_max_ps, __m128, __v4sf, __builtin_wasm_pmax_f32x4(__b, __a))
__X86_BINARY(_mm_min_pd, _mm256_min_pd, __m128d, __v2df, __builtin_wasm_pmin_f64x2(__b, __a))
__X86_BINARY(_mm_max_pd, _mm256_max_pd, __m128d, __v2df, __builtin_wasm_pmax_f64x2(__b, __a))
__X86_SCALAR_BINARY(_mm_min_ps, _mm_min_ss, __m128)
__X86_SCALAR_BINARY(_mm_max_ps, _mm_max_ss, __m128)
__X86_SCALAR_BINARY(_mm_min_pd, _mm_min_sd, __m128d)
__X86_SCALAR_BINARY(_mm_max_pd, _mm_max_sd, __m128d)

__X86_UNARY(_mm_sqrt_ps, _mm256_sqrt_ps, __m128, __v4sf, __builtin_wasm_sqrt_f32x4(__a))
__X86_UNARY(_mm_sqrt_pd, _mm256_sqrt_pd, __m128d, __v2df, __builtin_wasm_sqrt_f64x2(__a))
__X86 __m128 _mm_sqrt_ss(__m128 __a) { return __x86_scalar(__a, _mm_sqrt_ps(__a)); }
__X86 __m128d _mm_sqrt_sd(__m128d __a, __m128d __b) { return __x86_scalar(__a, _mm_sqrt_pd(__b)); }

/* A processor gives about 12 bits of these, which differ between makers. Here all bits are
 * computed. As on x86, a subnormal number counts as zero. */
__X86 __m128 __x86_flush(__m128 __a) {
  __v4su __bits = (__v4su)__a;
  return (__m128)__X86_SELECT((__bits & 0x7f800000) == 0, __bits & 0x80000000, __bits);
}
__X86_UNARY(_mm_rcp_ps, _mm256_rcp_ps, __m128, __m128, __x86_flush(1.0f / __x86_flush(__a)))
__X86_UNARY(_mm_rsqrt_ps, _mm256_rsqrt_ps, __m128, __m128, 1.0f / _mm_sqrt_ps(__x86_flush(__a)))
__X86 __m128 _mm_rcp_ss(__m128 __a) { return __x86_scalar(__a, _mm_rcp_ps(__a)); }
__X86 __m128 _mm_rsqrt_ss(__m128 __a) { return __x86_scalar(__a, _mm_rsqrt_ps(__a)); }

/* Between the neighbouring lanes of __a, and then of __b. */
#define __X86_PAIRS2(operator) __X86_PICK(__a, __b, 0, 2) operator __X86_PICK(__a, __b, 1, 3)
#define __X86_PAIRS4(operator)                                                                     \
  __X86_PICK(__a, __b, 0, 2, 4, 6) operator __X86_PICK(__a, __b, 1, 3, 5, 7)

__X86_BINARY(_mm_hadd_ps, _mm256_hadd_ps, __m128, __v4sf, __X86_PAIRS4(+))
__X86_BINARY(_mm_hsub_ps, _mm256_hsub_ps, __m128, __v4sf, __X86_PAIRS4(-))
__X86_BINARY(_mm_hadd_pd, _mm256_hadd_pd, __m128d, __v2df, __X86_PAIRS2(+))
__X86_BINARY(_mm_hsub_pd, _mm256_hsub_pd, __m128d, __v2df, __X86_PAIRS2(-))
__X86_BINARY(_mm_addsub_ps, _mm256_addsub_ps, __m128, __v4sf,
             __X86_PICK(__a - __b, __a + __b, 0, 5, 2, 7))
__X86_BINARY(_mm_addsub_pd, _mm256_addsub_pd, __m128d, __v2df,
             __X86_PICK(__a - __b, __a + __b, 0, 3))

__X86 __m128 _mm_dp_ps(__m128 __a, __m128 __b, int __imm) {
  __m128 __terms = _mm_blend_ps(_mm_setzero_ps(), __a * __b, __imm >> 4);
  __m128 __pairs = _mm_hadd_ps(__terms, __terms);
  return _mm_blend_ps(_mm_setzero_ps(), _mm_hadd_ps(__pairs, __pairs), __imm);
}
__X86 __m128d _mm_dp_pd(__m128d __a, __m128d __b, int __imm) {
  __m128d __terms = _mm_blend_pd(_mm_setzero_pd(), __a * __b, __imm >> 4);
  return _mm_blend_pd(_mm_setzero_pd(), _mm_hadd_pd(__terms, __terms), __imm);
}
__X86_WIDEN_BINARY_IMMEDIATE(_mm_dp_ps, _mm256_dp_ps, __m128, 0)

#define _MM_FROUND_TO_NEAREST_INT 0
#define _MM_FROUND_TO_NEG_INF 1
#define _MM_FROUND_TO_POS_INF 2
#define _MM_FROUND_TO_ZERO 3
#define _MM_FROUND_CUR_DIRECTION 4
#define _MM_FROUND_RAISE_EXC 0
#define _MM_FROUND_NO_EXC 8
#define _MM_FROUND_NINT _MM_FROUND_TO_NEAREST_INT
#define _MM_FROUND_FLOOR _MM_FROUND_TO_NEG_INF
#define _MM_FROUND_CEIL _MM_FROUND_TO_POS_INF
#define _MM_FROUND_TRUNC _MM_FROUND_TO_ZERO
#define _MM_FROUND_RINT _MM_FROUND_CUR_DIRECTION
#define _MM_FROUND_NEARBYINT (_MM_FROUND_CUR_DIRECTION | _MM_FROUND_NO_EXC)

/* The current direction is always to the nearest. */
#define __X86_ROUND(name, wide, scalar, Type, shape)                                               \
  __X86 Type name(Type __a, int __imm) {                                                           \
    switch (__imm & 7) {                                                                           \
    case _MM_FROUND_TO_NEG_INF: return __builtin_wasm_floor##shape(__a);                           \
    case _MM_FROUND_TO_POS_INF: return __builtin_wasm_ceil##shape(__a);                            \
    case _MM_FROUND_TO_ZERO: return __builtin_wasm_trunc##shape(__a);                              \
    default: return __builtin_wasm_nearest##shape(__a);                                            \
    }                                                                                              \
  }                                                                                                \
  __X86_WIDEN_UNARY_IMMEDIATE(name, wide, Type, 0)                                                 \
  __X86 Type scalar(Type __a, Type __b, int __imm) { return __x86_scalar(__a, name(__b, __imm)); }

__X86_ROUND(_mm_round_ps, _mm256_round_ps, _mm_round_ss, __m128, _f32x4)
__X86_ROUND(_mm_round_pd, _mm256_round_pd, _mm_round_sd, __m128d, _f64x2)

#define __X86_ROUND_TO(name, wide, scalar, Type, round, direction)                                 \
  __X86_UNARY(name, wide, Type, Type, round(__a, direction))                                       \
  __X86 Type scalar(Type __a, Type __b) { return __x86_scalar(__a, name(__b)); }

__X86_ROUND_TO(_mm_floor_ps, _mm256_floor_ps, _mm_floor_ss, __m128, _mm_round_ps, _MM_FROUND_FLOOR)
__X86_ROUND_TO(_mm_floor_pd, _mm256_floor_pd, _mm_floor_sd, __m128d, _mm_round_pd, _MM_FROUND_FLOOR)
__X86_ROUND_TO(_mm_ceil_ps, _mm256_ceil_ps, _mm_ceil_ss, __m128, _mm_round_ps, _MM_FROUND_CEIL)
__X86_ROUND_TO(_mm_ceil_pd, _mm256_ceil_pd, _mm_ceil_sd, __m128d, _mm_round_pd, _MM_FROUND_CEIL)
