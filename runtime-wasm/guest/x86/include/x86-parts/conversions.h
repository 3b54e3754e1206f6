/* Conversions between the types of lanes. */
#pragma once
#include "floats.h"

__X86_BINARY(_mm_packs_epi16, _mm256_packs_epi16, __m128i, __v8hi,
             __builtin_wasm_narrow_s_i8x16_i16x8(__a, __b))
__X86_BINARY(_mm_packus_epi16, _mm256_packus_epi16, __m128i, __v8hi,
             __builtin_wasm_narrow_u_i8x16_i16x8(__a, __b))
__X86_BINARY(_mm_packs_epi32, _mm256_packs_epi32, __m128i, __v4si,
             __builtin_wasm_narrow_s_i16x8_i32x4(__a, __b))
__X86_BINARY(_mm_packus_epi32, _mm256_packus_epi32, __m128i, __v4si,
             __builtin_wasm_narrow_u_i16x8_i32x4(__a, __b))

/* The lanes of the source that make the low half of a result, and those that make the high half. */
#define __X86_FIRST2 0, 1
#define __X86_FIRST4 0, 1, 2, 3
#define __X86_FIRST8 0, 1, 2, 3, 4, 5, 6, 7
#define __X86_NEXT2 2, 3
#define __X86_NEXT4 4, 5, 6, 7
#define __X86_NEXT8 8, 9, 10, 11, 12, 13, 14, 15

#define __X86_EXTENSION(name, wide, Type, Source, From, To, count)                                 \
  __X86 Type name(Source __a) {                                                                    \
    return (Type)__X86_CONVERT(__X86_PICK((From)__a, (From)__a, __X86_FIRST##count), To);          \
  }                                                                                                \
  __X86 __X86_WIDE(Type) wide(Source __a) {                                                        \
    To __high = __X86_CONVERT(__X86_PICK((From)__a, (From)__a, __X86_NEXT##count), To);            \
    return __x86_join(name(__a), (Type)__high);                                                    \
  }
#define __X86_EXTEND(name, wide, From, To, count)                                                  \
  __X86_EXTENSION(name, wide, __m128i, __m128i, From, To, count)

__X86_EXTEND(_mm_cvtepi8_epi16, _mm256_cvtepi8_epi16, __v16qs, __v8hi, 8)
__X86_EXTEND(_mm_cvtepu8_epi16, _mm256_cvtepu8_epi16, __v16qu, __v8hi, 8)
__X86_EXTEND(_mm_cvtepi8_epi32, _mm256_cvtepi8_epi32, __v16qs, __v4si, 4)
__X86_EXTEND(_mm_cvtepu8_epi32, _mm256_cvtepu8_epi32, __v16qu, __v4si, 4)
__X86_EXTEND(_mm_cvtepi8_epi64, _mm256_cvtepi8_epi64, __v16qs, __v2di, 2)
__X86_EXTEND(_mm_cvtepu8_epi64, _mm256_cvtepu8_epi64, __v16qu, __v2di, 2)
__X86_EXTEND(_mm_cvtepi16_epi32, _mm256_cvtepi16_epi32, __v8hi, __v4si, 4)
__X86_EXTEND(_mm_cvtepu16_epi32, _mm256_cvtepu16_epi32, __v8hu, __v4si, 4)
__X86_EXTEND(_mm_cvtepi16_epi64, _mm256_cvtepi16_epi64, __v8hi, __v2di, 2)
__X86_EXTEND(_mm_cvtepu16_epi64, _mm256_cvtepu16_epi64, __v8hu, __v2di, 2)
__X86_EXTEND(_mm_cvtepi32_epi64, _mm256_cvtepi32_epi64, __v4si, __v2di, 2)
__X86_EXTEND(_mm_cvtepu32_epi64, _mm256_cvtepu32_epi64, __v4su, __v2di, 2)
__X86_EXTENSION(_mm_cvtepi32_pd, _mm256_cvtepi32_pd, __m128d, __m128i, __v4si, __v2df, 2)
__X86_EXTENSION(_mm_cvtps_pd, _mm256_cvtps_pd, __m128d, __m128, __v4sf, __v2df, 2)

__X86 __m128 _mm_cvtepi32_ps(__m128i __a) { return __X86_CONVERT((__v4si)__a, __m128); }
__X86 __m256 _mm256_cvtepi32_ps(__m256i __a) { return __X86_CONVERT((__v8si)__a, __m256); }
__X86 __m128 _mm_cvtpd_ps(__m128d __a) {
  return __X86_CONVERT(__X86_PICK(__a, _mm_setzero_pd(), 0, 1, 2, 3), __m128);
}
__X86 __m128 _mm256_cvtpd_ps(__m256d __a) {
  return _mm_movelh_ps(_mm_cvtpd_ps(__x86_low(__a)), _mm_cvtpd_ps(__x86_high(__a)));
}

/* For a NaN or a number out of range x86 gives the least integer. Wasm saturates, which is the same
 * only for negative numbers. */
__X86 __m128i _mm_cvttps_epi32(__m128 __a) {
  __v4si __saturated = __builtin_wasm_trunc_saturate_s_i32x4_f32x4(__a);
  return (__m128i)__X86_SELECT(__a < 2147483648.0f, __saturated, _mm_set1_epi32(-__INT_MAX__ - 1));
}
__X86 __m128i _mm_cvttpd_epi32(__m128d __a) {
  __m128d __fitting = (__m128d)__X86_SELECT(__a < 2147483648.0, __a, _mm_set1_pd(-2147483648.0));
  return (__m128i)__builtin_wasm_trunc_sat_s_zero_f64x2_i32x4(__fitting);
}
__X86 long long _mm_cvttsd_si64(__m128d __a) {
  int __fits = __builtin_fabs(__a[0]) < 9223372036854775808.0;
  return __fits ? (long long)__a[0] : -__LONG_LONG_MAX__ - 1;
}
__X86 long long _mm_cvttss_si64(__m128 __a) { return _mm_cvttsd_si64(_mm_cvtps_pd(__a)); }
__X86 int _mm_cvttss_si32(__m128 __a) { return _mm_cvtsi128_si32(_mm_cvttps_epi32(__a)); }
__X86 int _mm_cvttsd_si32(__m128d __a) { return _mm_cvtsi128_si32(_mm_cvttpd_epi32(__a)); }
__X86 __m256i _mm256_cvttps_epi32(__m256 __a) {
  return __x86_join(_mm_cvttps_epi32(__x86_low(__a)), _mm_cvttps_epi32(__x86_high(__a)));
}
__X86 __m128i _mm256_cvttpd_epi32(__m256d __a) {
  return _mm_unpacklo_epi64(_mm_cvttpd_epi32(__x86_low(__a)), _mm_cvttpd_epi32(__x86_high(__a)));
}

#define __X86_TO_NEAREST(name, truncate, round, Result, Type)                                      \
  __X86 Result name(Type __a) { return truncate(round(__a, _MM_FROUND_TO_NEAREST_INT)); }

__X86_TO_NEAREST(_mm_cvtps_epi32, _mm_cvttps_epi32, _mm_round_ps, __m128i, __m128)
__X86_TO_NEAREST(_mm_cvtpd_epi32, _mm_cvttpd_epi32, _mm_round_pd, __m128i, __m128d)
__X86_TO_NEAREST(_mm256_cvtps_epi32, _mm256_cvttps_epi32, _mm256_round_ps, __m256i, __m256)
__X86_TO_NEAREST(_mm256_cvtpd_epi32, _mm256_cvttpd_epi32, _mm256_round_pd, __m128i, __m256d)
__X86_TO_NEAREST(_mm_cvtss_si32, _mm_cvttss_si32, _mm_round_ps, int, __m128)
__X86_TO_NEAREST(_mm_cvtsd_si32, _mm_cvttsd_si32, _mm_round_pd, int, __m128d)
__X86_TO_NEAREST(_mm_cvtss_si64, _mm_cvttss_si64, _mm_round_ps, long long, __m128)
__X86_TO_NEAREST(_mm_cvtsd_si64, _mm_cvttsd_si64, _mm_round_pd, long long, __m128d)

#define __X86_INTO_LOWEST(name, Type, Source, value)                                               \
  __X86 Type name(Type __a, Source __b) {                                                          \
    __a[0] = value;                                                                                \
    return __a;                                                                                    \
  }

__X86_INTO_LOWEST(_mm_cvtsi32_ss, __m128, int, (float)__b)
__X86_INTO_LOWEST(_mm_cvtsi64_ss, __m128, long long, (float)__b)
__X86_INTO_LOWEST(_mm_cvtsd_ss, __m128, __m128d, (float)__b[0])
__X86_INTO_LOWEST(_mm_cvtsi32_sd, __m128d, int, (double)__b)
__X86_INTO_LOWEST(_mm_cvtsi64_sd, __m128d, long long, (double)__b)
__X86_INTO_LOWEST(_mm_cvtss_sd, __m128d, __m128, (double)__b[0])

#define _mm_cvt_ss2si _mm_cvtss_si32
#define _mm_cvtt_ss2si _mm_cvttss_si32
#define _mm_cvt_si2ss _mm_cvtsi32_ss
#define _mm_cvtss_si64x _mm_cvtss_si64
#define _mm_cvtsd_si64x _mm_cvtsd_si64
#define _mm_cvttss_si64x _mm_cvttss_si64
#define _mm_cvttsd_si64x _mm_cvttsd_si64
#define _mm_cvtsi64x_ss _mm_cvtsi64_ss
#define _mm_cvtsi64x_sd _mm_cvtsi64_sd
