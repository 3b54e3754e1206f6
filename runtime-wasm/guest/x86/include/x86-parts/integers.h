/* Arithmetic and shifts on integer lanes. Lanes that may wrap around are seen as unsigned. */
#pragma once
#include "floats.h"

#define __X86_INTEGER(name, wide, Lanes, result) __X86_BINARY(name, wide, __m128i, Lanes, result)
#define __X86_ADDS __builtin_elementwise_add_sat
#define __X86_SUBS __builtin_elementwise_sub_sat
#define __X86_MIN __builtin_elementwise_min
#define __X86_MAX __builtin_elementwise_max

__X86_INTEGER(_mm_add_epi8, _mm256_add_epi8, __v16qu, __a + __b)
__X86_INTEGER(_mm_add_epi16, _mm256_add_epi16, __v8hu, __a + __b)
__X86_INTEGER(_mm_add_epi32, _mm256_add_epi32, __v4su, __a + __b)
__X86_INTEGER(_mm_add_epi64, _mm256_add_epi64, __v2du, __a + __b)
__X86_INTEGER(_mm_sub_epi8, _mm256_sub_epi8, __v16qu, __a - __b)
__X86_INTEGER(_mm_sub_epi16, _mm256_sub_epi16, __v8hu, __a - __b)
__X86_INTEGER(_mm_sub_epi32, _mm256_sub_epi32, __v4su, __a - __b)
__X86_INTEGER(_mm_sub_epi64, _mm256_sub_epi64, __v2du, __a - __b)
__X86_INTEGER(_mm_adds_epi8, _mm256_adds_epi8, __v16qs, __X86_ADDS(__a, __b))
__X86_INTEGER(_mm_adds_epu8, _mm256_adds_epu8, __v16qu, __X86_ADDS(__a, __b))
__X86_INTEGER(_mm_adds_epi16, _mm256_adds_epi16, __v8hi, __X86_ADDS(__a, __b))
__X86_INTEGER(_mm_adds_epu16, _mm256_adds_epu16, __v8hu, __X86_ADDS(__a, __b))
__X86_INTEGER(_mm_subs_epi8, _mm256_subs_epi8, __v16qs, __X86_SUBS(__a, __b))
__X86_INTEGER(_mm_subs_epu8, _mm256_subs_epu8, __v16qu, __X86_SUBS(__a, __b))
__X86_INTEGER(_mm_subs_epi16, _mm256_subs_epi16, __v8hi, __X86_SUBS(__a, __b))
__X86_INTEGER(_mm_subs_epu16, _mm256_subs_epu16, __v8hu, __X86_SUBS(__a, __b))
__X86_INTEGER(_mm_min_epi8, _mm256_min_epi8, __v16qs, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_min_epu8, _mm256_min_epu8, __v16qu, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_min_epi16, _mm256_min_epi16, __v8hi, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_min_epu16, _mm256_min_epu16, __v8hu, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_min_epi32, _mm256_min_epi32, __v4si, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_min_epu32, _mm256_min_epu32, __v4su, __X86_MIN(__a, __b))
__X86_INTEGER(_mm_max_epi8, _mm256_max_epi8, __v16qs, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_max_epu8, _mm256_max_epu8, __v16qu, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_max_epi16, _mm256_max_epi16, __v8hi, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_max_epu16, _mm256_max_epu16, __v8hu, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_max_epi32, _mm256_max_epi32, __v4si, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_max_epu32, _mm256_max_epu32, __v4su, __X86_MAX(__a, __b))
__X86_INTEGER(_mm_avg_epu8, _mm256_avg_epu8, __v16qu, __builtin_wasm_avgr_u_i8x16(__a, __b))
__X86_INTEGER(_mm_avg_epu16, _mm256_avg_epu16, __v8hu, __builtin_wasm_avgr_u_i16x8(__a, __b))

__X86_UNARY(_mm_abs_epi8, _mm256_abs_epi8, __m128i, __v16qs, __builtin_elementwise_abs(__a))
__X86_UNARY(_mm_abs_epi16, _mm256_abs_epi16, __m128i, __v8hi, __builtin_elementwise_abs(__a))
__X86_UNARY(_mm_abs_epi32, _mm256_abs_epi32, __m128i, __v4si, __builtin_elementwise_abs(__a))

#define __X86_TIMES_SIGN(Unsigned) __X86_SELECT(__b < 0, -(Unsigned)__a, __a) & (__v4si)(__b != 0)

__X86_INTEGER(_mm_sign_epi8, _mm256_sign_epi8, __v16qs, __X86_TIMES_SIGN(__v16qu))
__X86_INTEGER(_mm_sign_epi16, _mm256_sign_epi16, __v8hi, __X86_TIMES_SIGN(__v8hu))
__X86_INTEGER(_mm_sign_epi32, _mm256_sign_epi32, __v4si, __X86_TIMES_SIGN(__v4su))

#define __X86_EVENS __X86_PICK(__a, __b, 0, 2, 4, 6, 8, 10, 12, 14)
#define __X86_ODDS __X86_PICK(__a, __b, 1, 3, 5, 7, 9, 11, 13, 15)

__X86_INTEGER(_mm_hadd_epi16, _mm256_hadd_epi16, __v8hu, __X86_EVENS + __X86_ODDS)
__X86_INTEGER(_mm_hsub_epi16, _mm256_hsub_epi16, __v8hu, __X86_EVENS - __X86_ODDS)
__X86_INTEGER(_mm_hadds_epi16, _mm256_hadds_epi16, __v8hi, __X86_ADDS(__X86_EVENS, __X86_ODDS))
__X86_INTEGER(_mm_hsubs_epi16, _mm256_hsubs_epi16, __v8hi, __X86_SUBS(__X86_EVENS, __X86_ODDS))
__X86_INTEGER(_mm_hadd_epi32, _mm256_hadd_epi32, __v4su, __X86_PAIRS4(+))
__X86_INTEGER(_mm_hsub_epi32, _mm256_hsub_epi32, __v4su, __X86_PAIRS4(-))

#define __X86_HIGH_PRODUCT(Wide)                                                                   \
  __X86_CONVERT((__X86_CONVERT(__a, Wide) * __X86_CONVERT(__b, Wide)) >> 16, __v8hu)
#define __X86_EVEN_PRODUCT(Wide)                                                                   \
  __X86_CONVERT(__X86_PICK(__a, __a, 0, 2), Wide) * __X86_CONVERT(__X86_PICK(__b, __b, 0, 2), Wide)

__X86_INTEGER(_mm_mullo_epi16, _mm256_mullo_epi16, __v8hu, __a * __b)
__X86_INTEGER(_mm_mullo_epi32, _mm256_mullo_epi32, __v4su, __a * __b)
__X86_INTEGER(_mm_mulhi_epi16, _mm256_mulhi_epi16, __v8hi, __X86_HIGH_PRODUCT(__v8si))
__X86_INTEGER(_mm_mulhi_epu16, _mm256_mulhi_epu16, __v8hu, __X86_HIGH_PRODUCT(__v8su))
__X86_INTEGER(_mm_mul_epi32, _mm256_mul_epi32, __v4si, __X86_EVEN_PRODUCT(__v2di))
__X86_INTEGER(_mm_mul_epu32, _mm256_mul_epu32, __v4su, __X86_EVEN_PRODUCT(__v2du))
__X86_INTEGER(_mm_madd_epi16, _mm256_madd_epi16, __v8hi, __builtin_wasm_dot_s_i32x4_i16x8(__a, __b))
/* Wasm saturates the square of -32768, where x86 wraps around. */
__X86_INTEGER(_mm_mulhrs_epi16, _mm256_mulhrs_epi16, __v8hi,
              __builtin_wasm_q15mulr_sat_s_i16x8(__a, __b) ^ ((__a == -32768) & (__b == -32768)))
/* The bytes of __a have no sign, and those of __b have one. */
__X86_INTEGER(_mm_maddubs_epi16, _mm256_maddubs_epi16, __v8hu,
              __X86_ADDS((__v8hi)(__a & 255) * ((__v8hi)(__b << 8) >> 8),
                         (__v8hi)(__a >> 8) * ((__v8hi)__b >> 8)))

/* For each four bytes, the sum of their distances. */
__X86 __v4su __x86_distances(__v16qu __a, __v16qu __b) {
  __v16qu __distances = __X86_MAX(__a, __b) - __X86_MIN(__a, __b);
  return __builtin_wasm_extadd_pairwise_i16x8_u_i32x4(
      __builtin_wasm_extadd_pairwise_i8x16_u_i16x8(__distances));
}
__X86 __m128i _mm_sad_epu8(__m128i __a, __m128i __b) {
  __v2du __sums = (__v2du)__x86_distances((__v16qu)__a, (__v16qu)__b);
  return (__m128i)((__sums & 0xffffffff) + (__sums >> 32));
}
__X86_WIDEN_BINARY(_mm_sad_epu8, _mm256_sad_epu8, __m128i)

__X86 __m128i _mm_mpsadbw_epu8(__m128i __a, __m128i __b, int __imm) {
  __v16qu __block = (__v16qu)_mm_set1_epi32(((__v4si)__b)[__imm & 3]);
  __v16qu __windows = {0, 1, 2, 3, 1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6};
  __windows += (unsigned char)(__imm & 4);
  __v4su __low = __x86_distances((__v16qu)__X86_SWIZZLE(__a, __windows), __block);
  __v4su __high = __x86_distances((__v16qu)__X86_SWIZZLE(__a, __windows + 4), __block);
  return (__m128i)__X86_CONVERT(__X86_PICK(__low, __high, 0, 1, 2, 3, 4, 5, 6, 7), __v8hu);
}
__X86_WIDEN_BINARY_IMMEDIATE(_mm_mpsadbw_epu8, _mm256_mpsadbw_epu8, __m128i, 3)

__X86 __m128i _mm_minpos_epu16(__m128i __x) {
  __v8hu __a = (__v8hu)__x;
  unsigned short __least = 0;
  for (unsigned short __lane = 1; __lane < 8; __lane++)
    if (__a[__lane] < __a[__least]) __least = __lane;
  return (__m128i)(__v8hu){__a[__least], __least};
}

/* Wasm takes a count modulo the width of a lane. On x86 a large count shifts everything out. */
#define __X86_SHIFT(by_int, wide_by_int, by_vector, wide_by_vector, Lanes, result)                 \
  __X86 __m128i by_vector(__m128i __x, __m128i __counts) {                                         \
    Lanes __a = (Lanes)__x;                                                                        \
    int __width = 8 * sizeof __a[0];                                                               \
    int __count = (unsigned long long)__counts[0] < (unsigned)__width ? (int)__counts[0] : __width;\
    return (__m128i)(result);                                                                      \
  }                                                                                                \
  __X86 __m256i wide_by_vector(__m256i __a, __m128i __counts) {                                    \
    return __x86_join(by_vector(__x86_low(__a), __counts), by_vector(__x86_high(__a), __counts));  \
  }                                                                                                \
  __X86 __m128i by_int(__m128i __a, int __count) {                                                 \
    return by_vector(__a, _mm_cvtsi64_si128(__count));                                             \
  }                                                                                                \
  __X86 __m256i wide_by_int(__m256i __a, int __count) {                                            \
    return wide_by_vector(__a, _mm_cvtsi64_si128(__count));                                        \
  }
#define __X86_SHL __count < __width ? __a << __count : __a & 0
#define __X86_SHR __count < __width ? __a >> __count : __a & 0
#define __X86_SAR __a >> (__count < __width ? __count : __width - 1)

__X86_SHIFT(_mm_slli_epi16, _mm256_slli_epi16, _mm_sll_epi16, _mm256_sll_epi16, __v8hu, __X86_SHL)
__X86_SHIFT(_mm_slli_epi32, _mm256_slli_epi32, _mm_sll_epi32, _mm256_sll_epi32, __v4su, __X86_SHL)
__X86_SHIFT(_mm_slli_epi64, _mm256_slli_epi64, _mm_sll_epi64, _mm256_sll_epi64, __v2du, __X86_SHL)
__X86_SHIFT(_mm_srli_epi16, _mm256_srli_epi16, _mm_srl_epi16, _mm256_srl_epi16, __v8hu, __X86_SHR)
__X86_SHIFT(_mm_srli_epi32, _mm256_srli_epi32, _mm_srl_epi32, _mm256_srl_epi32, __v4su, __X86_SHR)
__X86_SHIFT(_mm_srli_epi64, _mm256_srli_epi64, _mm_srl_epi64, _mm256_srl_epi64, __v2du, __X86_SHR)
__X86_SHIFT(_mm_srai_epi16, _mm256_srai_epi16, _mm_sra_epi16, _mm256_sra_epi16, __v8hi, __X86_SAR)
__X86_SHIFT(_mm_srai_epi32, _mm256_srai_epi32, _mm_sra_epi32, _mm256_sra_epi32, __v4si, __X86_SAR)

__X86_INTEGER(_mm_sllv_epi32, _mm256_sllv_epi32, __v4su, (__a << (__b & 31)) & (__v4su)(__b < 32))
__X86_INTEGER(_mm_sllv_epi64, _mm256_sllv_epi64, __v2du, (__a << (__b & 63)) & (__v2du)(__b < 64))
__X86_INTEGER(_mm_srlv_epi32, _mm256_srlv_epi32, __v4su, (__a >> (__b & 31)) & (__v4su)(__b < 32))
__X86_INTEGER(_mm_srlv_epi64, _mm256_srlv_epi64, __v2du, (__a >> (__b & 63)) & (__v2du)(__b < 64))
__X86_INTEGER(_mm_srav_epi32, _mm256_srav_epi32, __v4su,
              (__v4si)__a >> (__v4si)__X86_MIN(__b, (__v4su)_mm_set1_epi32(31)))
