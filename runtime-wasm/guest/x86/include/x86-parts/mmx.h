/* The intrinsics on 64-bit vectors, each made from its 128-bit form. */
#pragma once
#include "conversions.h"
#include "integers.h"
#include "masked-memory.h"
#include "masks.h"

#define __X86_TO_128 _mm_movpi64_epi64
#define __X86_TO_64 _mm_movepi64_pi64

#define __X86_MMX(name, sse)                                                                       \
  __X86 __m64 name(__m64 __a, __m64 __b) {                                                         \
    return __X86_TO_64(sse(__X86_TO_128(__a), __X86_TO_128(__b)));                                 \
  }

__X86_MMX(_mm_add_pi8, _mm_add_epi8)
__X86_MMX(_mm_add_pi16, _mm_add_epi16)
__X86_MMX(_mm_add_pi32, _mm_add_epi32)
__X86_MMX(_mm_add_si64, _mm_add_epi64)
__X86_MMX(_mm_adds_pi8, _mm_adds_epi8)
__X86_MMX(_mm_adds_pu8, _mm_adds_epu8)
__X86_MMX(_mm_adds_pi16, _mm_adds_epi16)
__X86_MMX(_mm_adds_pu16, _mm_adds_epu16)
__X86_MMX(_mm_sub_pi8, _mm_sub_epi8)
__X86_MMX(_mm_sub_pi16, _mm_sub_epi16)
__X86_MMX(_mm_sub_pi32, _mm_sub_epi32)
__X86_MMX(_mm_sub_si64, _mm_sub_epi64)
__X86_MMX(_mm_subs_pi8, _mm_subs_epi8)
__X86_MMX(_mm_subs_pu8, _mm_subs_epu8)
__X86_MMX(_mm_subs_pi16, _mm_subs_epi16)
__X86_MMX(_mm_subs_pu16, _mm_subs_epu16)
__X86_MMX(_mm_mullo_pi16, _mm_mullo_epi16)
__X86_MMX(_mm_mulhi_pi16, _mm_mulhi_epi16)
__X86_MMX(_mm_mulhi_pu16, _mm_mulhi_epu16)
__X86_MMX(_mm_mulhrs_pi16, _mm_mulhrs_epi16)
__X86_MMX(_mm_mul_su32, _mm_mul_epu32)
__X86_MMX(_mm_madd_pi16, _mm_madd_epi16)
__X86_MMX(_mm_maddubs_pi16, _mm_maddubs_epi16)
__X86_MMX(_mm_min_pu8, _mm_min_epu8)
__X86_MMX(_mm_max_pu8, _mm_max_epu8)
__X86_MMX(_mm_min_pi16, _mm_min_epi16)
__X86_MMX(_mm_max_pi16, _mm_max_epi16)
__X86_MMX(_mm_avg_pu8, _mm_avg_epu8)
__X86_MMX(_mm_avg_pu16, _mm_avg_epu16)
__X86_MMX(_mm_sad_pu8, _mm_sad_epu8)
__X86_MMX(_mm_sign_pi8, _mm_sign_epi8)
__X86_MMX(_mm_sign_pi16, _mm_sign_epi16)
__X86_MMX(_mm_sign_pi32, _mm_sign_epi32)
__X86_MMX(_mm_and_si64, _mm_and_si128)
__X86_MMX(_mm_andnot_si64, _mm_andnot_si128)
__X86_MMX(_mm_or_si64, _mm_or_si128)
__X86_MMX(_mm_xor_si64, _mm_xor_si128)
__X86_MMX(_mm_cmpeq_pi8, _mm_cmpeq_epi8)
__X86_MMX(_mm_cmpeq_pi16, _mm_cmpeq_epi16)
__X86_MMX(_mm_cmpeq_pi32, _mm_cmpeq_epi32)
__X86_MMX(_mm_cmpgt_pi8, _mm_cmpgt_epi8)
__X86_MMX(_mm_cmpgt_pi16, _mm_cmpgt_epi16)
__X86_MMX(_mm_cmpgt_pi32, _mm_cmpgt_epi32)

/* These make one lane from two, so the operands go side by side into one vector. */
#define __X86_MMX_NARROWING(name, sse)                                                             \
  __X86 __m64 name(__m64 __a, __m64 __b) {                                                         \
    return __X86_TO_64(sse(_mm_setr_epi64(__a, __b), _mm_setzero_si128()));                        \
  }

__X86_MMX_NARROWING(_mm_packs_pi16, _mm_packs_epi16)
__X86_MMX_NARROWING(_mm_packs_pu16, _mm_packus_epi16)
__X86_MMX_NARROWING(_mm_packs_pi32, _mm_packs_epi32)
__X86_MMX_NARROWING(_mm_hadd_pi16, _mm_hadd_epi16)
__X86_MMX_NARROWING(_mm_hadd_pi32, _mm_hadd_epi32)
__X86_MMX_NARROWING(_mm_hadds_pi16, _mm_hadds_epi16)
__X86_MMX_NARROWING(_mm_hsub_pi16, _mm_hsub_epi16)
__X86_MMX_NARROWING(_mm_hsub_pi32, _mm_hsub_epi32)
__X86_MMX_NARROWING(_mm_hsubs_pi16, _mm_hsubs_epi16)

#define __X86_MMX_UNPACK(low, high, sse)                                                           \
  __X86_MMX(low, sse)                                                                              \
  __X86 __m64 high(__m64 __a, __m64 __b) {                                                         \
    return (__m64)sse(__X86_TO_128(__a), __X86_TO_128(__b))[1];                                    \
  }

__X86_MMX_UNPACK(_mm_unpacklo_pi8, _mm_unpackhi_pi8, _mm_unpacklo_epi8)
__X86_MMX_UNPACK(_mm_unpacklo_pi16, _mm_unpackhi_pi16, _mm_unpacklo_epi16)
__X86_MMX_UNPACK(_mm_unpacklo_pi32, _mm_unpackhi_pi32, _mm_unpacklo_epi32)

#define __X86_MMX_SHIFT(by_int, by_vector, sse)                                                    \
  __X86_MMX(by_vector, sse)                                                                        \
  __X86 __m64 by_int(__m64 __a, int __count) { return by_vector(__a, _mm_cvtsi32_si64(__count)); }

__X86_MMX_SHIFT(_mm_slli_pi16, _mm_sll_pi16, _mm_sll_epi16)
__X86_MMX_SHIFT(_mm_slli_pi32, _mm_sll_pi32, _mm_sll_epi32)
__X86_MMX_SHIFT(_mm_slli_si64, _mm_sll_si64, _mm_sll_epi64)
__X86_MMX_SHIFT(_mm_srli_pi16, _mm_srl_pi16, _mm_srl_epi16)
__X86_MMX_SHIFT(_mm_srli_pi32, _mm_srl_pi32, _mm_srl_epi32)
__X86_MMX_SHIFT(_mm_srli_si64, _mm_srl_si64, _mm_srl_epi64)
__X86_MMX_SHIFT(_mm_srai_pi16, _mm_sra_pi16, _mm_sra_epi16)
__X86_MMX_SHIFT(_mm_srai_pi32, _mm_sra_pi32, _mm_sra_epi32)

__X86 __m64 _mm_abs_pi8(__m64 __a) { return __X86_TO_64(_mm_abs_epi8(__X86_TO_128(__a))); }
__X86 __m64 _mm_abs_pi16(__m64 __a) { return __X86_TO_64(_mm_abs_epi16(__X86_TO_128(__a))); }
__X86 __m64 _mm_abs_pi32(__m64 __a) { return __X86_TO_64(_mm_abs_epi32(__X86_TO_128(__a))); }
__X86 int _mm_movemask_pi8(__m64 __a) { return _mm_movemask_epi8(__X86_TO_128(__a)); }
__X86 __m64 _mm_shuffle_pi8(__m64 __a, __m64 __b) {
  return __X86_TO_64(_mm_shuffle_epi8(_mm_set1_epi64(__a), __X86_TO_128(__b)));
}
__X86 __m64 _mm_shuffle_pi16(__m64 __a, int __imm) {
  return __X86_TO_64(_mm_shufflelo_epi16(__X86_TO_128(__a), __imm));
}
__X86 __m64 _mm_alignr_pi8(__m64 __a, __m64 __b, int __imm) {
  return __X86_TO_64(_mm_srli_si128(_mm_set_epi64(__a, __b), __imm));
}
__X86 void _mm_maskmove_si64(__m64 __a, __m64 __mask, char *__p) {
  _mm_maskmoveu_si128(__X86_TO_128(__a), __X86_TO_128(__mask), __p);
}

__X86 __m64 _mm_cvtps_pi32(__m128 __a) { return __X86_TO_64(_mm_cvtps_epi32(__a)); }
__X86 __m64 _mm_cvttps_pi32(__m128 __a) { return __X86_TO_64(_mm_cvttps_epi32(__a)); }
__X86 __m64 _mm_cvtpd_pi32(__m128d __a) { return __X86_TO_64(_mm_cvtpd_epi32(__a)); }
__X86 __m64 _mm_cvttpd_pi32(__m128d __a) { return __X86_TO_64(_mm_cvttpd_epi32(__a)); }
__X86 __m64 _mm_cvtps_pi16(__m128 __a) {
  return __X86_TO_64(_mm_packs_epi32(_mm_cvtps_epi32(__a), _mm_setzero_si128()));
}
__X86 __m64 _mm_cvtps_pi8(__m128 __a) {
  return _mm_packs_pi16(_mm_cvtps_pi16(__a), _mm_setzero_si64());
}
__X86 __m128d _mm_cvtpi32_pd(__m64 __a) { return _mm_cvtepi32_pd(__X86_TO_128(__a)); }
__X86 __m128 _mm_cvtpi32x2_ps(__m64 __a, __m64 __b) {
  return _mm_cvtepi32_ps(_mm_setr_epi64(__a, __b));
}
__X86 __m128 _mm_cvtpi32_ps(__m128 __a, __m64 __b) {
  return _mm_blend_ps(__a, _mm_cvtpi32x2_ps(__b, __b), 3);
}

#define __X86_MMX_TO_FLOATS(name, extend)                                                          \
  __X86 __m128 name(__m64 __a) { return _mm_cvtepi32_ps(extend(__X86_TO_128(__a))); }

__X86_MMX_TO_FLOATS(_mm_cvtpi8_ps, _mm_cvtepi8_epi32)
__X86_MMX_TO_FLOATS(_mm_cvtpu8_ps, _mm_cvtepu8_epi32)
__X86_MMX_TO_FLOATS(_mm_cvtpi16_ps, _mm_cvtepi16_epi32)
__X86_MMX_TO_FLOATS(_mm_cvtpu16_ps, _mm_cvtepu16_epi32)

#define _mm_cvt_ps2pi _mm_cvtps_pi32
#define _mm_cvtt_ps2pi _mm_cvttps_pi32
#define _mm_cvt_pi2ps _mm_cvtpi32_ps
#define _m_from_int _mm_cvtsi32_si64
#define _m_to_int _mm_cvtsi64_si32
#define _m_from_int64 _mm_cvtsi64_m64
#define _m_to_int64 _mm_cvtm64_si64
