/* Comparisons, bitwise logic, and tests of the masks that they make. */
#pragma once
#include "values.h"

#define _CMP_EQ_OQ 0
#define _CMP_LT_OS 1
#define _CMP_LE_OS 2
#define _CMP_UNORD_Q 3
#define _CMP_NEQ_UQ 4
#define _CMP_NLT_US 5
#define _CMP_NLE_US 6
#define _CMP_ORD_Q 7
#define _CMP_EQ_UQ 8
#define _CMP_NGE_US 9
#define _CMP_NGT_US 10
#define _CMP_FALSE_OQ 11
#define _CMP_NEQ_OQ 12
#define _CMP_GE_OS 13
#define _CMP_GT_OS 14
#define _CMP_TRUE_UQ 15
#define _CMP_EQ_OS 16
#define _CMP_LT_OQ 17
#define _CMP_LE_OQ 18
#define _CMP_UNORD_S 19
#define _CMP_NEQ_US 20
#define _CMP_NLT_UQ 21
#define _CMP_NLE_UQ 22
#define _CMP_ORD_S 23
#define _CMP_EQ_US 24
#define _CMP_NGE_UQ 25
#define _CMP_NGT_UQ 26
#define _CMP_FALSE_OS 27
#define _CMP_NEQ_OS 28
#define _CMP_GE_OQ 29
#define _CMP_GT_OQ 30
#define _CMP_TRUE_US 31

/* In a predicate, 4 negates the answer, and 16 only decides which NaNs set a flag. */
#define __X86_COMPARE(name, wide, scalar, Type)                                                    \
  __X86 Type name(Type __a, Type __b, int __imm) {                                                 \
    __v4si __mask = {0};                                                                           \
    switch (__imm & 11) {                                                                          \
    case _CMP_EQ_OQ: __mask = (__v4si)(__a == __b); break;                                         \
    case _CMP_LT_OS: __mask = (__v4si)(__a < __b); break;                                          \
    case _CMP_LE_OS: __mask = (__v4si)(__a <= __b); break;                                         \
    case _CMP_UNORD_Q: __mask = (__v4si)((__a != __a) | (__b != __b)); break;                      \
    case _CMP_EQ_UQ: __mask = (__v4si) ~((__a < __b) | (__a > __b)); break;                        \
    case _CMP_NGE_US: __mask = (__v4si) ~(__a >= __b); break;                                      \
    case _CMP_NGT_US: __mask = (__v4si) ~(__a > __b); break;                                       \
    }                                                                                              \
    return (Type)(__imm & 4 ? ~__mask : __mask);                                                   \
  }                                                                                                \
  __X86_WIDEN_BINARY_IMMEDIATE(name, wide, Type, 0)                                                \
  __X86 Type scalar(Type __a, Type __b, int __imm) {                                               \
    return __x86_scalar(__a, name(__a, __b, __imm));                                               \
  }

__X86_COMPARE(_mm_cmp_ps, _mm256_cmp_ps, _mm_cmp_ss, __m128)
__X86_COMPARE(_mm_cmp_pd, _mm256_cmp_pd, _mm_cmp_sd, __m128d)

#define __X86_PREDICATE(predicate, ps, ss, pd, sd)                                                 \
  __X86 __m128 ps(__m128 __a, __m128 __b) { return _mm_cmp_ps(__a, __b, predicate); }              \
  __X86 __m128d pd(__m128d __a, __m128d __b) { return _mm_cmp_pd(__a, __b, predicate); }           \
  __X86_SCALAR_BINARY(ps, ss, __m128)                                                              \
  __X86_SCALAR_BINARY(pd, sd, __m128d)

__X86_PREDICATE(_CMP_EQ_OQ, _mm_cmpeq_ps, _mm_cmpeq_ss, _mm_cmpeq_pd, _mm_cmpeq_sd)
__X86_PREDICATE(_CMP_LT_OS, _mm_cmplt_ps, _mm_cmplt_ss, _mm_cmplt_pd, _mm_cmplt_sd)
__X86_PREDICATE(_CMP_LE_OS, _mm_cmple_ps, _mm_cmple_ss, _mm_cmple_pd, _mm_cmple_sd)
__X86_PREDICATE(_CMP_GT_OS, _mm_cmpgt_ps, _mm_cmpgt_ss, _mm_cmpgt_pd, _mm_cmpgt_sd)
__X86_PREDICATE(_CMP_GE_OS, _mm_cmpge_ps, _mm_cmpge_ss, _mm_cmpge_pd, _mm_cmpge_sd)
__X86_PREDICATE(_CMP_NEQ_UQ, _mm_cmpneq_ps, _mm_cmpneq_ss, _mm_cmpneq_pd, _mm_cmpneq_sd)
__X86_PREDICATE(_CMP_NLT_US, _mm_cmpnlt_ps, _mm_cmpnlt_ss, _mm_cmpnlt_pd, _mm_cmpnlt_sd)
__X86_PREDICATE(_CMP_NLE_US, _mm_cmpnle_ps, _mm_cmpnle_ss, _mm_cmpnle_pd, _mm_cmpnle_sd)
__X86_PREDICATE(_CMP_NGT_US, _mm_cmpngt_ps, _mm_cmpngt_ss, _mm_cmpngt_pd, _mm_cmpngt_sd)
__X86_PREDICATE(_CMP_NGE_US, _mm_cmpnge_ps, _mm_cmpnge_ss, _mm_cmpnge_pd, _mm_cmpnge_sd)
__X86_PREDICATE(_CMP_ORD_Q, _mm_cmpord_ps, _mm_cmpord_ss, _mm_cmpord_pd, _mm_cmpord_sd)
__X86_PREDICATE(_CMP_UNORD_Q, _mm_cmpunord_ps, _mm_cmpunord_ss, _mm_cmpunord_pd, _mm_cmpunord_sd)

/* gcc 12 reads the processor's flags as they are, so with a NaN `eq`, `lt` and `le` hold. */
#define __X86_FLAG(predicate, ss, quiet_ss, sd, quiet_sd)                                          \
  __X86 int ss(__m128 __a, __m128 __b) { return ((__v4si)_mm_cmp_ps(__a, __b, predicate))[0] & 1; }\
  __X86 int sd(__m128d __a, __m128d __b) {                                                         \
    return ((__v4si)_mm_cmp_pd(__a, __b, predicate))[0] & 1;                                       \
  }                                                                                                \
  __X86 int quiet_ss(__m128 __a, __m128 __b) { return ss(__a, __b); }                              \
  __X86 int quiet_sd(__m128d __a, __m128d __b) { return sd(__a, __b); }

__X86_FLAG(_CMP_EQ_UQ, _mm_comieq_ss, _mm_ucomieq_ss, _mm_comieq_sd, _mm_ucomieq_sd)
__X86_FLAG(_CMP_NGE_US, _mm_comilt_ss, _mm_ucomilt_ss, _mm_comilt_sd, _mm_ucomilt_sd)
__X86_FLAG(_CMP_NGT_US, _mm_comile_ss, _mm_ucomile_ss, _mm_comile_sd, _mm_ucomile_sd)
__X86_FLAG(_CMP_GT_OS, _mm_comigt_ss, _mm_ucomigt_ss, _mm_comigt_sd, _mm_ucomigt_sd)
__X86_FLAG(_CMP_GE_OS, _mm_comige_ss, _mm_ucomige_ss, _mm_comige_sd, _mm_ucomige_sd)
__X86_FLAG(_CMP_NEQ_OQ, _mm_comineq_ss, _mm_ucomineq_ss, _mm_comineq_sd, _mm_ucomineq_sd)

__X86_BINARY(_mm_cmpeq_epi8, _mm256_cmpeq_epi8, __m128i, __v16qs, __a == __b)
__X86_BINARY(_mm_cmpeq_epi16, _mm256_cmpeq_epi16, __m128i, __v8hi, __a == __b)
__X86_BINARY(_mm_cmpeq_epi32, _mm256_cmpeq_epi32, __m128i, __v4si, __a == __b)
__X86_BINARY(_mm_cmpeq_epi64, _mm256_cmpeq_epi64, __m128i, __v2di, __a == __b)
__X86_BINARY(_mm_cmpgt_epi8, _mm256_cmpgt_epi8, __m128i, __v16qs, __a > __b)
__X86_BINARY(_mm_cmpgt_epi16, _mm256_cmpgt_epi16, __m128i, __v8hi, __a > __b)
__X86_BINARY(_mm_cmpgt_epi32, _mm256_cmpgt_epi32, __m128i, __v4si, __a > __b)
__X86_BINARY(_mm_cmpgt_epi64, _mm256_cmpgt_epi64, __m128i, __v2di, __a > __b)
__X86_BINARY_128(_mm_cmplt_epi8, __m128i, __v16qs, __a < __b)
__X86_BINARY_128(_mm_cmplt_epi16, __m128i, __v8hi, __a < __b)
__X86_BINARY_128(_mm_cmplt_epi32, __m128i, __v4si, __a < __b)

#define __X86_LOGIC(result, ps, wide_ps, pd, wide_pd, si128, si256)                                \
  __X86_BINARY(ps, wide_ps, __m128, __v4si, result)                                                \
  __X86_BINARY(pd, wide_pd, __m128d, __v2di, result)                                               \
  __X86_BINARY(si128, si256, __m128i, __v2di, result)

__X86_LOGIC(__a & __b, _mm_and_ps, _mm256_and_ps, _mm_and_pd, _mm256_and_pd, _mm_and_si128,
            _mm256_and_si256)
__X86_LOGIC(~__a & __b, _mm_andnot_ps, _mm256_andnot_ps, _mm_andnot_pd, _mm256_andnot_pd,
            _mm_andnot_si128, _mm256_andnot_si256)
__X86_LOGIC(__a | __b, _mm_or_ps, _mm256_or_ps, _mm_or_pd, _mm256_or_pd, _mm_or_si128,
            _mm256_or_si256)
__X86_LOGIC(__a ^ __b, _mm_xor_ps, _mm256_xor_ps, _mm_xor_pd, _mm256_xor_pd, _mm_xor_si128,
            _mm256_xor_si256)

#define __X86_SIGNS(name, wide, Type, Lanes, count, builtin)                                       \
  __X86 int name(Type __a) { return (int)builtin((Lanes)__a); }                                    \
  __X86 int wide(__X86_WIDE(Type) __a) {                                                           \
    return (int)((unsigned)name(__x86_low(__a)) | (unsigned)name(__x86_high(__a)) << count);       \
  }

__X86_SIGNS(_mm_movemask_ps, _mm256_movemask_ps, __m128, __v4si, 4, __builtin_wasm_bitmask_i32x4)
__X86_SIGNS(_mm_movemask_pd, _mm256_movemask_pd, __m128d, __v2di, 2, __builtin_wasm_bitmask_i64x2)
__X86_SIGNS(_mm_movemask_epi8, _mm256_movemask_epi8, __m128i, __v16qs, 16,
            __builtin_wasm_bitmask_i8x16)

__X86 int __x86_any_128(__m128i __a) { return __builtin_wasm_any_true_v128((__v16qs)__a); }
__X86 int __x86_any_256(__m256i __a) { return __x86_any_128(__x86_low(__a) | __x86_high(__a)); }

/* `any` tells whether a bit that counts is set: for floats, only the signs do. */
#define __X86_TESTS(testz, testc, testnzc, Type, Bits, any)                                        \
  __X86 int testz(Type __a, Type __b) { return !any((Type)((Bits)__a & (Bits)__b)); }              \
  __X86 int testc(Type __a, Type __b) { return !any((Type)(~(Bits)__a & (Bits)__b)); }             \
  __X86 int testnzc(Type __a, Type __b) { return !testz(__a, __b) && !testc(__a, __b); }

__X86_TESTS(_mm_testz_si128, _mm_testc_si128, _mm_testnzc_si128, __m128i, __v2di, __x86_any_128)
__X86_TESTS(_mm_testz_ps, _mm_testc_ps, _mm_testnzc_ps, __m128, __v4si, _mm_movemask_ps)
__X86_TESTS(_mm_testz_pd, _mm_testc_pd, _mm_testnzc_pd, __m128d, __v2di, _mm_movemask_pd)
__X86_TESTS(_mm256_testz_si256, _mm256_testc_si256, _mm256_testnzc_si256, __m256i, __v4di,
            __x86_any_256)
__X86_TESTS(_mm256_testz_ps, _mm256_testc_ps, _mm256_testnzc_ps, __m256, __v8si, _mm256_movemask_ps)
__X86_TESTS(_mm256_testz_pd, _mm256_testc_pd, _mm256_testnzc_pd, __m256d, __v4di,
            _mm256_movemask_pd)

__X86 int _mm_test_all_ones(__m128i __a) { return !__x86_any_128(~__a); }
#define _mm_test_all_zeros _mm_testz_si128
#define _mm_test_mix_ones_zeros _mm_testnzc_si128
