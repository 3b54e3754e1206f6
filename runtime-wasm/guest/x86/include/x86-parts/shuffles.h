/* Moving lanes: shuffles, permutations, blends and broadcasts. */
#pragma once
#include "values.h"

#define _MM_SHUFFLE(e3, e2, e1, e0) (((e3) << 6) | ((e2) << 4) | ((e1) << 2) | (e0))
#define _MM_SHUFFLE2(e1, e0) (((e1) << 1) | (e0))

/* The four lanes that the pairs of bits in __imm choose, two from each vector. */
#define __X86_CHOOSE4(first, second, base)                                                         \
  first[base + (__imm & 3)], first[base + (__imm >> 2 & 3)], second[base + (__imm >> 4 & 3)],      \
      second[base + (__imm >> 6 & 3)]

__X86 __m128 _mm_shuffle_ps(__m128 __a, __m128 __b, int __imm) {
  return (__m128){__X86_CHOOSE4(__a, __b, 0)};
}
__X86 __m128d _mm_shuffle_pd(__m128d __a, __m128d __b, int __imm) {
  return (__m128d){__a[__imm & 1], __b[__imm >> 1 & 1]};
}
__X86 __m128 _mm_permute_ps(__m128 __a, int __imm) { return _mm_shuffle_ps(__a, __a, __imm); }
__X86 __m128d _mm_permute_pd(__m128d __a, int __imm) { return _mm_shuffle_pd(__a, __a, __imm); }
__X86 __m128i _mm_shuffle_epi32(__m128i __x, int __imm) {
  __v4si __a = (__v4si)__x;
  return (__m128i)(__v4si){__X86_CHOOSE4(__a, __a, 0)};
}
__X86 __m128i _mm_shufflelo_epi16(__m128i __x, int __imm) {
  __v8hi __a = (__v8hi)__x;
  return (__m128i)(__v8hi){__X86_CHOOSE4(__a, __a, 0), __a[4], __a[5], __a[6], __a[7]};
}
__X86 __m128i _mm_shufflehi_epi16(__m128i __x, int __imm) {
  __v8hi __a = (__v8hi)__x;
  return (__m128i)(__v8hi){__a[0], __a[1], __a[2], __a[3], __X86_CHOOSE4(__a, __a, 4)};
}
__X86_WIDEN_BINARY_IMMEDIATE(_mm_shuffle_ps, _mm256_shuffle_ps, __m128, 0)
__X86_WIDEN_BINARY_IMMEDIATE(_mm_shuffle_pd, _mm256_shuffle_pd, __m128d, 2)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_permute_ps, _mm256_permute_ps, __m128, 0)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_permute_pd, _mm256_permute_pd, __m128d, 2)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_shuffle_epi32, _mm256_shuffle_epi32, __m128i, 0)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_shufflelo_epi16, _mm256_shufflelo_epi16, __m128i, 0)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_shufflehi_epi16, _mm256_shufflehi_epi16, __m128i, 0)

/* An index above 15 gives zero. */
#define __X86_SWIZZLE(bytes, indices)                                                              \
  ((__m128i)__builtin_wasm_swizzle_i8x16((__v16qs)(bytes), (__v16qs)(indices)))

__X86_BINARY(_mm_shuffle_epi8, _mm256_shuffle_epi8, __m128i, __v16qu,
             __X86_SWIZZLE(__a, __b & 0x8f))

/* The indices of the bytes of the given 32-bit lanes. */
__X86 __v4su __x86_bytes_of(__v4su __lanes) { return __lanes * 0x04040404 + 0x03020100; }

__X86 __m128 _mm_permutevar_ps(__m128 __a, __m128i __b) {
  return (__m128)__X86_SWIZZLE(__a, __x86_bytes_of((__v4su)__b & 3));
}
__X86 __m128d _mm_permutevar_pd(__m128d __a, __m128i __b) {
  return (__m128d){__a[__b[0] >> 1 & 1], __a[__b[1] >> 1 & 1]};
}
__X86 __m256 _mm256_permutevar_ps(__m256 __a, __m256i __b) {
  return __x86_join(_mm_permutevar_ps(__x86_low(__a), __x86_low(__b)),
                    _mm_permutevar_ps(__x86_high(__a), __x86_high(__b)));
}
__X86 __m256d _mm256_permutevar_pd(__m256d __a, __m256i __b) {
  return __x86_join(_mm_permutevar_pd(__x86_low(__a), __x86_low(__b)),
                    _mm_permutevar_pd(__x86_high(__a), __x86_high(__b)));
}

/* Only these move lanes between the halves. */
__X86 __m128i __x86_four_of_eight(__m256i __a, __m128i __lanes) {
  __v4su __bytes = __x86_bytes_of((__v4su)__lanes & 7);
  return __X86_SWIZZLE(__x86_low(__a), __bytes) |
         __X86_SWIZZLE(__x86_high(__a), __bytes ^ 0x10101010);
}
__X86 __m256i _mm256_permutevar8x32_epi32(__m256i __a, __m256i __b) {
  return __x86_join(__x86_four_of_eight(__a, __x86_low(__b)),
                    __x86_four_of_eight(__a, __x86_high(__b)));
}
__X86 __m256 _mm256_permutevar8x32_ps(__m256 __a, __m256i __b) {
  return (__m256)_mm256_permutevar8x32_epi32((__m256i)__a, __b);
}
__X86 __m256d _mm256_permute4x64_pd(__m256d __a, int __imm) {
  return (__m256d){__X86_CHOOSE4(__a, __a, 0)};
}
__X86 __m256i _mm256_permute4x64_epi64(__m256i __a, int __imm) {
  return (__m256i){__X86_CHOOSE4(__a, __a, 0)};
}

#define __X86_CHOOSE_HALF(extract, Type, bits)                                                     \
  ((bits) & 8 ? (Type){0} : extract((bits) & 2 ? __b : __a, (bits) & 1))
#define __X86_PERMUTE_HALVES(name, extract, Type)                                                  \
  __X86 __X86_WIDE(Type) name(__X86_WIDE(Type) __a, __X86_WIDE(Type) __b, int __imm) {             \
    return __x86_join(__X86_CHOOSE_HALF(extract, Type, __imm),                                     \
                      __X86_CHOOSE_HALF(extract, Type, __imm >> 4));                               \
  }

__X86_PERMUTE_HALVES(_mm256_permute2f128_ps, _mm256_extractf128_ps, __m128)
__X86_PERMUTE_HALVES(_mm256_permute2f128_pd, _mm256_extractf128_pd, __m128d)
__X86_PERMUTE_HALVES(_mm256_permute2f128_si256, _mm256_extractf128_si256, __m128i)
__X86_PERMUTE_HALVES(_mm256_permute2x128_si256, _mm256_extractf128_si256, __m128i)

/* Sixteen bytes of __b and then __a, from the byte __imm on. */
__X86 __m128i _mm_alignr_epi8(__m128i __a, __m128i __b, int __imm) {
  __v16qu __bytes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  __bytes += (unsigned char)((unsigned)__imm < 32 ? __imm : 32);
  return __X86_SWIZZLE(__b, __bytes) | __X86_SWIZZLE(__a, __bytes - 16);
}
__X86 __m128i _mm_srli_si128(__m128i __a, int __imm) {
  return _mm_alignr_epi8(_mm_setzero_si128(), __a, __imm);
}
__X86 __m128i _mm_slli_si128(__m128i __a, int __imm) {
  return _mm_alignr_epi8(__a, _mm_setzero_si128(), (unsigned)__imm < 16 ? 16 - __imm : 0);
}
__X86_WIDEN_BINARY_IMMEDIATE(_mm_alignr_epi8, _mm256_alignr_epi8, __m128i, 0)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_srli_si128, _mm256_srli_si256, __m128i, 0)
__X86_WIDEN_UNARY_IMMEDIATE(_mm_slli_si128, _mm256_slli_si256, __m128i, 0)
#define _mm_bsrli_si128 _mm_srli_si128
#define _mm_bslli_si128 _mm_slli_si128
#define _mm256_bsrli_epi128 _mm256_srli_si256
#define _mm256_bslli_epi128 _mm256_slli_si256

#define __X86_FIXED(name, wide, Type, Lanes, ...)                                                  \
  __X86_BINARY(name, wide, Type, Lanes, __X86_PICK(__a, __b, __VA_ARGS__))

__X86_FIXED(_mm_unpacklo_ps, _mm256_unpacklo_ps, __m128, __v4sf, 0, 4, 1, 5)
__X86_FIXED(_mm_unpackhi_ps, _mm256_unpackhi_ps, __m128, __v4sf, 2, 6, 3, 7)
__X86_FIXED(_mm_unpacklo_pd, _mm256_unpacklo_pd, __m128d, __v2df, 0, 2)
__X86_FIXED(_mm_unpackhi_pd, _mm256_unpackhi_pd, __m128d, __v2df, 1, 3)
__X86_FIXED(_mm_unpacklo_epi8, _mm256_unpacklo_epi8, __m128i, __v16qu, 0, 16, 1, 17, 2, 18, 3, 19,
            4, 20, 5, 21, 6, 22, 7, 23)
__X86_FIXED(_mm_unpackhi_epi8, _mm256_unpackhi_epi8, __m128i, __v16qu, 8, 24, 9, 25, 10, 26, 11, 27,
            12, 28, 13, 29, 14, 30, 15, 31)
__X86_FIXED(_mm_unpacklo_epi16, _mm256_unpacklo_epi16, __m128i, __v8hi, 0, 8, 1, 9, 2, 10, 3, 11)
__X86_FIXED(_mm_unpackhi_epi16, _mm256_unpackhi_epi16, __m128i, __v8hi, 4, 12, 5, 13, 6, 14, 7, 15)
__X86_FIXED(_mm_unpacklo_epi32, _mm256_unpacklo_epi32, __m128i, __v4si, 0, 4, 1, 5)
__X86_FIXED(_mm_unpackhi_epi32, _mm256_unpackhi_epi32, __m128i, __v4si, 2, 6, 3, 7)
__X86_FIXED(_mm_unpacklo_epi64, _mm256_unpacklo_epi64, __m128i, __v2di, 0, 2)
__X86_FIXED(_mm_unpackhi_epi64, _mm256_unpackhi_epi64, __m128i, __v2di, 1, 3)
__X86_BINARY_128(_mm_movelh_ps, __m128, __v4sf, __X86_PICK(__a, __b, 0, 1, 4, 5))
__X86_BINARY_128(_mm_movehl_ps, __m128, __v4sf, __X86_PICK(__a, __b, 6, 7, 2, 3))
__X86_UNARY(_mm_moveldup_ps, _mm256_moveldup_ps, __m128, __v4sf, __X86_PICK(__a, __a, 0, 0, 2, 2))
__X86_UNARY(_mm_movehdup_ps, _mm256_movehdup_ps, __m128, __v4sf, __X86_PICK(__a, __a, 1, 1, 3, 3))
__X86_UNARY(_mm_movedup_pd, _mm256_movedup_pd, __m128d, __v2df, __X86_PICK(__a, __a, 0, 0))

#define _MM_TRANSPOSE4_PS(row0, row1, row2, row3)                                                  \
  do {                                                                                             \
    __m128 __low01 = _mm_unpacklo_ps(row0, row1), __low23 = _mm_unpacklo_ps(row2, row3);           \
    __m128 __high01 = _mm_unpackhi_ps(row0, row1), __high23 = _mm_unpackhi_ps(row2, row3);         \
    (row0) = _mm_movelh_ps(__low01, __low23);                                                      \
    (row1) = _mm_movehl_ps(__low23, __low01);                                                      \
    (row2) = _mm_movelh_ps(__high01, __high23);                                                    \
    (row3) = _mm_movehl_ps(__high23, __high01);                                                    \
  } while (0)

/* The last arguments give each lane its bit of the immediate. */
#define __X86_BLEND(name, wide, Type, shift, Lanes, Lane, ...)                                     \
  __X86 Type name(Type __a, Type __b, int __imm) {                                                 \
    Lanes __bits = {__VA_ARGS__};                                                                  \
    return (Type)__X86_SELECT((__bits & (Lane)__imm) != 0, __b, __a);                              \
  }                                                                                                \
  __X86_WIDEN_BINARY_IMMEDIATE(name, wide, Type, shift)

__X86_BLEND(_mm_blend_ps, _mm256_blend_ps, __m128, 4, __v4si, int, 1, 2, 4, 8)
__X86_BLEND(_mm_blend_pd, _mm256_blend_pd, __m128d, 2, __v2di, long long, 1, 2)
__X86_BLEND(_mm_blend_epi32, _mm256_blend_epi32, __m128i, 4, __v4si, int, 1, 2, 4, 8)
__X86_BLEND(_mm_blend_epi16, _mm256_blend_epi16, __m128i, 0, __v8hi, short, 1, 2, 4, 8, 16, 32, 64,
            128)

#define __X86_BLEND_BY_SIGN(name, wide, Type, Lanes)                                               \
  __X86 Type name(Type __a, Type __b, Type __mask) {                                               \
    return (Type)__X86_SELECT((Lanes)__mask < 0, __b, __a);                                        \
  }                                                                                                \
  __X86_WIDEN_TERNARY(name, wide, Type)

__X86_BLEND_BY_SIGN(_mm_blendv_ps, _mm256_blendv_ps, __m128, __v4si)
__X86_BLEND_BY_SIGN(_mm_blendv_pd, _mm256_blendv_pd, __m128d, __v2di)
__X86_BLEND_BY_SIGN(_mm_blendv_epi8, _mm256_blendv_epi8, __m128i, __v16qs)

__X86 __m128 _mm_insert_ps(__m128 __a, __m128 __b, int __imm) {
  __a[__imm >> 4 & 3] = __b[__imm >> 6 & 3];
  return _mm_blend_ps(__a, _mm_setzero_ps(), __imm);
}
#define _MM_MK_INSERTPS_NDX(from, to, zeroed) (((from) << 6) | ((to) << 4) | (zeroed))
#define _MM_PICK_OUT_PS(vector, lane) _mm_insert_ps(_mm_setzero_ps(), (vector), (lane) << 6 | 14)

#define __X86_BROADCAST(name, wide, Type, Lanes, count)                                            \
  __X86_UNARY_128(name, Type, Lanes, __X86_PICK(__a, __a, __X86_SAME##count(0)))                   \
  __X86 __X86_WIDE(Type) wide(Type __a) { return __x86_join(name(__a), name(__a)); }

__X86_BROADCAST(_mm_broadcastss_ps, _mm256_broadcastss_ps, __m128, __v4sf, 4)
__X86_BROADCAST(_mm_broadcastsd_pd, _mm256_broadcastsd_pd, __m128d, __v2df, 2)
__X86_BROADCAST(_mm_broadcastb_epi8, _mm256_broadcastb_epi8, __m128i, __v16qu, 16)
__X86_BROADCAST(_mm_broadcastw_epi16, _mm256_broadcastw_epi16, __m128i, __v8hi, 8)
__X86_BROADCAST(_mm_broadcastd_epi32, _mm256_broadcastd_epi32, __m128i, __v4si, 4)
__X86_BROADCAST(_mm_broadcastq_epi64, _mm256_broadcastq_epi64, __m128i, __v2di, 2)
__X86 __m256i _mm256_broadcastsi128_si256(__m128i __a) { return __x86_join(__a, __a); }
#define _mm_broadcastsi128_si256 _mm256_broadcastsi128_si256
