/* F16C: conversions between floats and 16-bit floats. */
#pragma once
#include "floats.h"

__X86 float _cvtsh_ss(unsigned short __a) {
  unsigned __sign = (__a & 0x8000u) << 16, __size = (__a & 0x7fffu) << 13;
  if ((__a & 0x7c00) == 0x7c00) {
    unsigned __quiet = __a & 0x3ff ? 0x400000 : 0;
    return __builtin_bit_cast(float, __sign | 0x7f800000 | __quiet | __size);
  }
  /* The biases of the two exponents differ by 112. */
  return __builtin_bit_cast(float, __sign | __size) * __builtin_bit_cast(float, (127 + 112) << 23);
}

__X86 unsigned short _cvtss_sh(float __a, int __imm) {
  unsigned __bits = __builtin_bit_cast(unsigned, __a), __size = __bits & 0x7fffffff;
  unsigned __sign = __bits >> 16 & 0x8000;
  if (__size >= 0x7f800000)
    return __sign | 0x7c00 | (__size > 0x7f800000 ? 0x200 | (__size >> 13 & 0x3ff) : 0);
  /* Scaled so that the result's last bit has the value 1, and rounded there. Every number from
   * 2^16 on rounds as one just below that does. */
  if (__size >= 0x47800000) __a = __builtin_copysignf(65535.0f, __a);
  int __exponent = __size >= 0x47800000 ? 15 : (int)(__size >> 23) - 127;
  if (__exponent < -14) __exponent = -14;
  float __scaled = __a * __builtin_bit_cast(float, (127 + 10 - __exponent) << 23);
  float __rounded = _mm_round_ps(_mm_set_ss(__scaled), __imm)[0];
  return __sign | (((__exponent + 14) << 10) + (int)__builtin_fabsf(__rounded));
}

__X86 __m128 _mm_cvtph_ps(__m128i __x) {
  __v8hu __a = (__v8hu)__x;
  return (__m128){_cvtsh_ss(__a[0]), _cvtsh_ss(__a[1]), _cvtsh_ss(__a[2]), _cvtsh_ss(__a[3])};
}
__X86 __m256 _mm256_cvtph_ps(__m128i __a) {
  return __x86_join(_mm_cvtph_ps(__a), _mm_cvtph_ps(_mm_unpackhi_epi64(__a, __a)));
}
__X86 __m128i _mm_cvtps_ph(__m128 __a, int __imm) {
  __v8hu __result = {0};
  for (int __lane = 0; __lane < 4; __lane++) __result[__lane] = _cvtss_sh(__a[__lane], __imm);
  return (__m128i)__result;
}
__X86 __m128i _mm256_cvtps_ph(__m256 __a, int __imm) {
  return _mm_unpacklo_epi64(_mm_cvtps_ph(__x86_low(__a), __imm),
                            _mm_cvtps_ph(__x86_high(__a), __imm));
}
