/* Making vectors from scalars, taking them apart, and casts. */
#pragma once
#include "types.h"

/* The parameters of the `set` intrinsics, in the order of memory and in reverse. */
#define __X86_UP2(T, x) T x##0, T x##1
#define __X86_UP4(T, x) __X86_UP2(T, x##0), __X86_UP2(T, x##1)
#define __X86_UP8(T, x) __X86_UP4(T, x##0), __X86_UP4(T, x##1)
#define __X86_UP16(T, x) __X86_UP8(T, x##0), __X86_UP8(T, x##1)
#define __X86_UP32(T, x) __X86_UP16(T, x##0), __X86_UP16(T, x##1)
#define __X86_DOWN2(T, x) T x##1, T x##0
#define __X86_DOWN4(T, x) __X86_DOWN2(T, x##1), __X86_DOWN2(T, x##0)
#define __X86_DOWN8(T, x) __X86_DOWN4(T, x##1), __X86_DOWN4(T, x##0)
#define __X86_DOWN16(T, x) __X86_DOWN8(T, x##1), __X86_DOWN8(T, x##0)
#define __X86_DOWN32(T, x) __X86_DOWN16(T, x##1), __X86_DOWN16(T, x##0)
#define __X86_SAME2(x) x, x
#define __X86_SAME4(x) x, x, x, x
#define __X86_SAME8(x) __X86_SAME4(x), __X86_SAME4(x)
#define __X86_SAME16(x) __X86_SAME8(x), __X86_SAME8(x)
#define __X86_SAME32(x) __X86_SAME16(x), __X86_SAME16(x)

#define __X86_SET(set, set1, Type, Lanes, Lane, count)                                             \
  __X86 Type set(__X86_DOWN##count(Lane, __e)) { return (Type)(Lanes){__X86_UP##count(, __e)}; }   \
  __X86 Type set1(Lane __a) { return (Type)(Lanes){__X86_SAME##count(__a)}; }
#define __X86_SETS(set, setr, set1, Type, Lanes, Lane, count)                                      \
  __X86_SET(set, set1, Type, Lanes, Lane, count)                                                   \
  __X86 Type setr(__X86_UP##count(Lane, __e)) { return (Type)(Lanes){__X86_UP##count(, __e)}; }

__X86_SETS(_mm_set_pi8, _mm_setr_pi8, _mm_set1_pi8, __m64, __v8qi, char, 8)
__X86_SETS(_mm_set_pi16, _mm_setr_pi16, _mm_set1_pi16, __m64, __v4hi, short, 4)
__X86_SETS(_mm_set_pi32, _mm_setr_pi32, _mm_set1_pi32, __m64, __v2si, int, 2)
__X86_SETS(_mm_set_ps, _mm_setr_ps, _mm_set1_ps, __m128, __v4sf, float, 4)
__X86_SETS(_mm_set_pd, _mm_setr_pd, _mm_set1_pd, __m128d, __v2df, double, 2)
__X86_SETS(_mm_set_epi8, _mm_setr_epi8, _mm_set1_epi8, __m128i, __v16qi, char, 16)
__X86_SETS(_mm_set_epi16, _mm_setr_epi16, _mm_set1_epi16, __m128i, __v8hi, short, 8)
__X86_SETS(_mm_set_epi32, _mm_setr_epi32, _mm_set1_epi32, __m128i, __v4si, int, 4)
__X86_SET(_mm_set_epi64x, _mm_set1_epi64x, __m128i, __v2di, long long, 2)
__X86_SETS(_mm256_set_ps, _mm256_setr_ps, _mm256_set1_ps, __m256, __v8sf, float, 8)
__X86_SETS(_mm256_set_pd, _mm256_setr_pd, _mm256_set1_pd, __m256d, __v4df, double, 4)
__X86_SETS(_mm256_set_epi8, _mm256_setr_epi8, _mm256_set1_epi8, __m256i, __v32qi, char, 32)
__X86_SETS(_mm256_set_epi16, _mm256_setr_epi16, _mm256_set1_epi16, __m256i, __v16hi, short, 16)
__X86_SETS(_mm256_set_epi32, _mm256_setr_epi32, _mm256_set1_epi32, __m256i, __v8si, int, 8)
__X86_SETS(_mm256_set_epi64x, _mm256_setr_epi64x, _mm256_set1_epi64x, __m256i, __v4di, long long, 4)

__X86 __m128 _mm_set_ps1(float __a) { return _mm_set1_ps(__a); }
__X86 __m128d _mm_set_pd1(double __a) { return _mm_set1_pd(__a); }
__X86 __m128 _mm_set_ss(float __a) { return (__m128){__a, 0, 0, 0}; }
__X86 __m128d _mm_set_sd(double __a) { return (__m128d){__a, 0}; }
__X86 __m128i _mm_setr_epi64(__m64 __a, __m64 __b) {
  return (__m128i){(long long)__a, (long long)__b};
}
__X86 __m128i _mm_set_epi64(__m64 __a, __m64 __b) { return _mm_setr_epi64(__b, __a); }
__X86 __m128i _mm_set1_epi64(__m64 __a) { return _mm_setr_epi64(__a, __a); }

#define __X86_ZERO(name, Type)                                                                     \
  __X86 Type name(void) { return (Type){0}; }

__X86_ZERO(_mm_setzero_si64, __m64)
__X86_ZERO(_mm_setzero_ps, __m128)
__X86_ZERO(_mm_setzero_pd, __m128d)
__X86_ZERO(_mm_setzero_si128, __m128i)
__X86_ZERO(_mm256_setzero_ps, __m256)
__X86_ZERO(_mm256_setzero_pd, __m256d)
__X86_ZERO(_mm256_setzero_si256, __m256i)
__X86_ZERO(_mm_undefined_ps, __m128)
__X86_ZERO(_mm_undefined_pd, __m128d)
__X86_ZERO(_mm_undefined_si128, __m128i)
__X86_ZERO(_mm256_undefined_ps, __m256)
__X86_ZERO(_mm256_undefined_pd, __m256d)
__X86_ZERO(_mm256_undefined_si256, __m256i)

#define __X86_CASTS(there, back, From, To)                                                         \
  __X86 To there(From __a) { return (To)__a; }                                                     \
  __X86 From back(To __a) { return (From)__a; }

__X86_CASTS(_mm_castps_pd, _mm_castpd_ps, __m128, __m128d)
__X86_CASTS(_mm_castps_si128, _mm_castsi128_ps, __m128, __m128i)
__X86_CASTS(_mm_castpd_si128, _mm_castsi128_pd, __m128d, __m128i)
__X86_CASTS(_mm256_castps_pd, _mm256_castpd_ps, __m256, __m256d)
__X86_CASTS(_mm256_castps_si256, _mm256_castsi256_ps, __m256, __m256i)
__X86_CASTS(_mm256_castpd_si256, _mm256_castsi256_pd, __m256d, __m256i)
__X86_CASTS(_mm_cvtsi64_m64, _mm_cvtm64_si64, long long, __m64)

/* x86 leaves the high half of a widening cast undefined, and in practice it is zero. */
#define __X86_WIDTH_CASTS(narrow, widen, extend, Type)                                             \
  __X86 Type narrow(__X86_WIDE(Type) __a) { return __x86_low(__a); }                               \
  __X86 __X86_WIDE(Type) widen(Type __a) { return __x86_join(__a, (Type){0}); }                    \
  __X86 __X86_WIDE(Type) extend(Type __a) { return widen(__a); }

__X86_WIDTH_CASTS(_mm256_castps256_ps128, _mm256_castps128_ps256, _mm256_zextps128_ps256, __m128)
__X86_WIDTH_CASTS(_mm256_castpd256_pd128, _mm256_castpd128_pd256, _mm256_zextpd128_pd256, __m128d)
__X86_WIDTH_CASTS(_mm256_castsi256_si128, _mm256_castsi128_si256, _mm256_zextsi128_si256, __m128i)

#define __X86_JOINS(set, setr, Type)                                                               \
  __X86 __X86_WIDE(Type) set(Type __high, Type __low) { return __x86_join(__low, __high); }        \
  __X86 __X86_WIDE(Type) setr(Type __low, Type __high) { return __x86_join(__low, __high); }

__X86_JOINS(_mm256_set_m128, _mm256_setr_m128, __m128)
__X86_JOINS(_mm256_set_m128d, _mm256_setr_m128d, __m128d)
__X86_JOINS(_mm256_set_m128i, _mm256_setr_m128i, __m128i)

#define __X86_HALF_ACCESS(extract, insert, Type)                                                   \
  __X86 Type extract(__X86_WIDE(Type) __a, int __imm) {                                            \
    return __imm & 1 ? __x86_high(__a) : __x86_low(__a);                                           \
  }                                                                                                \
  __X86 __X86_WIDE(Type) insert(__X86_WIDE(Type) __a, Type __b, int __imm) {                       \
    return __imm & 1 ? __x86_join(__x86_low(__a), __b) : __x86_join(__b, __x86_high(__a));         \
  }

__X86_HALF_ACCESS(_mm256_extractf128_ps, _mm256_insertf128_ps, __m128)
__X86_HALF_ACCESS(_mm256_extractf128_pd, _mm256_insertf128_pd, __m128d)
__X86_HALF_ACCESS(_mm256_extractf128_si256, _mm256_insertf128_si256, __m128i)
__X86_HALF_ACCESS(_mm256_extracti128_si256, _mm256_inserti128_si256, __m128i)

/* A lane of 8 or 16 bits is extracted without its sign. */
#define __X86_LANE_ACCESS(extract, insert, Type, Lanes, Scalar, count)                             \
  __X86 Scalar extract(Type __a, int __imm) { return (Scalar)((Lanes)__a)[__imm & (count - 1)]; }  \
  __X86 Type insert(Type __a, Scalar __b, int __imm) {                                             \
    Lanes __result = (Lanes)__a;                                                                   \
    __result[__imm & (count - 1)] = __b;                                                           \
    return (Type)__result;                                                                         \
  }

__X86_LANE_ACCESS(_mm_extract_pi16, _mm_insert_pi16, __m64, __v4hu, int, 4)
__X86_LANE_ACCESS(_mm_extract_epi8, _mm_insert_epi8, __m128i, __v16qu, int, 16)
__X86_LANE_ACCESS(_mm_extract_epi16, _mm_insert_epi16, __m128i, __v8hu, int, 8)
__X86_LANE_ACCESS(_mm_extract_epi32, _mm_insert_epi32, __m128i, __v4si, int, 4)
__X86_LANE_ACCESS(_mm_extract_epi64, _mm_insert_epi64, __m128i, __v2di, long long, 2)
__X86_LANE_ACCESS(_mm256_extract_epi8, _mm256_insert_epi8, __m256i, __v32qu, int, 32)
__X86_LANE_ACCESS(_mm256_extract_epi16, _mm256_insert_epi16, __m256i, __v16hu, int, 16)
__X86_LANE_ACCESS(_mm256_extract_epi32, _mm256_insert_epi32, __m256i, __v8si, int, 8)
__X86_LANE_ACCESS(_mm256_extract_epi64, _mm256_insert_epi64, __m256i, __v4di, long long, 4)

__X86 int _mm_extract_ps(__m128 __a, int __imm) { return ((__v4si)__a)[__imm & 3]; }
#define _MM_EXTRACT_FLOAT(result, vector, lane) ((result) = ((__v4sf)(vector))[lane])

__X86 float _mm_cvtss_f32(__m128 __a) { return __a[0]; }
__X86 double _mm_cvtsd_f64(__m128d __a) { return __a[0]; }
__X86 float _mm256_cvtss_f32(__m256 __a) { return __a[0]; }
__X86 double _mm256_cvtsd_f64(__m256d __a) { return __a[0]; }
__X86 int _mm_cvtsi64_si32(__m64 __a) { return __a[0]; }
__X86 int _mm_cvtsi128_si32(__m128i __a) { return ((__v4si)__a)[0]; }
__X86 int _mm256_cvtsi256_si32(__m256i __a) { return ((__v8si)__a)[0]; }
__X86 long long _mm_cvtsi128_si64(__m128i __a) { return __a[0]; }
__X86 __m64 _mm_cvtsi32_si64(int __a) { return (__m64){__a, 0}; }
__X86 __m128i _mm_cvtsi32_si128(int __a) { return (__m128i)(__v4si){__a, 0, 0, 0}; }
__X86 __m128i _mm_cvtsi64_si128(long long __a) { return (__m128i){__a, 0}; }
__X86 __m64 _mm_movepi64_pi64(__m128i __a) { return (__m64)__a[0]; }
__X86 __m128i _mm_movpi64_epi64(__m64 __a) { return (__m128i){(long long)__a, 0}; }
__X86 __m128i _mm_move_epi64(__m128i __a) { return (__m128i){__a[0], 0}; }
#define _mm_cvtsi64_si64x _mm_cvtm64_si64
#define _mm_cvtsi64x_si64 _mm_cvtsi64_m64
#define _mm_set_pi64x _mm_cvtsi64_m64
#define _mm_cvtsi128_si64x _mm_cvtsi128_si64
#define _mm_cvtsi64x_si128 _mm_cvtsi64_si128

__X86 __m128 _mm_move_ss(__m128 __a, __m128 __b) { return __X86_PICK(__a, __b, 4, 1, 2, 3); }
__X86 __m128d _mm_move_sd(__m128d __a, __m128d __b) { return __X86_PICK(__a, __b, 2, 1); }

/* The lowest lane of `lowest`, and the others of `rest`. */
__X86_OVERLOAD __m128 __x86_scalar(__m128 __rest, __m128 __lowest) {
  return _mm_move_ss(__rest, __lowest);
}
__X86_OVERLOAD __m128d __x86_scalar(__m128d __rest, __m128d __lowest) {
  return _mm_move_sd(__rest, __lowest);
}

/* Defines `scalar` as `name` on the lowest lane alone. */
#define __X86_SCALAR_BINARY(name, scalar, Type)                                                    \
  __X86 Type scalar(Type __a, Type __b) { return __x86_scalar(__a, name(__a, __b)); }
