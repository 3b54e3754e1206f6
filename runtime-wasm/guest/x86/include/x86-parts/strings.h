/* SSE4.2's comparisons of strings, and its checksum. */
#pragma once
#include "types.h"

#define _SIDD_UBYTE_OPS 0x00
#define _SIDD_UWORD_OPS 0x01
#define _SIDD_SBYTE_OPS 0x02
#define _SIDD_SWORD_OPS 0x03
#define _SIDD_CMP_EQUAL_ANY 0x00
#define _SIDD_CMP_RANGES 0x04
#define _SIDD_CMP_EQUAL_EACH 0x08
#define _SIDD_CMP_EQUAL_ORDERED 0x0c
#define _SIDD_POSITIVE_POLARITY 0x00
#define _SIDD_NEGATIVE_POLARITY 0x10
#define _SIDD_MASKED_POSITIVE_POLARITY 0x20
#define _SIDD_MASKED_NEGATIVE_POLARITY 0x30
#define _SIDD_LEAST_SIGNIFICANT 0x00
#define _SIDD_MOST_SIGNIFICANT 0x40
#define _SIDD_BIT_MASK 0x00
#define _SIDD_UNIT_MASK 0x40

__X86 int __x86_capacity(int __mode) { return __mode & _SIDD_UWORD_OPS ? 8 : 16; }

__X86 int __x86_character(__m128i __text, int __at, int __mode) {
  switch (__mode & 3) {
  case _SIDD_UBYTE_OPS: return ((__v16qu)__text)[__at];
  case _SIDD_UWORD_OPS: return ((__v8hu)__text)[__at];
  case _SIDD_SBYTE_OPS: return ((__v16qs)__text)[__at];
  default: return ((__v8hi)__text)[__at];
  }
}

__X86 int __x86_length_to_zero(__m128i __text, int __mode) {
  int __length = 0;
  while (__length < __x86_capacity(__mode) && __x86_character(__text, __length, __mode)) __length++;
  return __length;
}

__X86 int __x86_stated_length(int __length, int __mode) {
  int __most = __x86_capacity(__mode);
  return __length > __most || __length < -__most ? __most : __builtin_abs(__length);
}

/* Whether the pattern __a matches the text __b at a place. __m and __n are their lengths. */
__X86 int __x86_matches_at(__m128i __a, int __m, __m128i __b, int __n, int __at, int __mode) {
  int __here = __x86_character(__b, __at, __mode), __k;
  switch (__mode & _SIDD_CMP_EQUAL_ORDERED) {
  case _SIDD_CMP_EQUAL_ANY:
    for (__k = 0; __k < __m && __at < __n; __k++)
      if (__x86_character(__a, __k, __mode) == __here) return 1;
    return 0;
  case _SIDD_CMP_RANGES:
    for (__k = 0; __k + 1 < __m && __at < __n; __k += 2)
      if (__x86_character(__a, __k, __mode) <= __here &&
          __here <= __x86_character(__a, __k + 1, __mode))
        return 1;
    return 0;
  case _SIDD_CMP_EQUAL_EACH:
    if (__at >= __m || __at >= __n) return __at >= __m && __at >= __n;
    return __x86_character(__a, __at, __mode) == __here;
  default:
    for (__k = 0; __k < __m && __at + __k < __x86_capacity(__mode); __k++)
      if (__at + __k >= __n ||
          __x86_character(__a, __k, __mode) != __x86_character(__b, __at + __k, __mode))
        return 0;
    return 1;
  }
}

/* A bit for each place in __b. It is too long to be copied into every caller. */
static __inline__ unsigned __x86_matches(__m128i __a, int __m, __m128i __b, int __n, int __mode) {
  unsigned __bits = 0;
  for (int __at = 0; __at < __x86_capacity(__mode); __at++)
    __bits |= (unsigned)__x86_matches_at(__a, __m, __b, __n, __at, __mode) << __at;
  if (!(__mode & _SIDD_NEGATIVE_POLARITY)) return __bits;
  int __negated = __mode & _SIDD_MASKED_POSITIVE_POLARITY ? __n : __x86_capacity(__mode);
  return __bits ^ ((1u << __negated) - 1);
}

__X86 int __x86_match_index(unsigned __bits, int __mode) {
  if (!__bits) return __x86_capacity(__mode);
  return __mode & _SIDD_MOST_SIGNIFICANT ? 31 - __builtin_clz(__bits) : __builtin_ctz(__bits);
}

__X86 __m128i __x86_match_mask(unsigned __bits, int __mode) {
  if (!(__mode & _SIDD_UNIT_MASK)) return (__m128i){__bits, 0};
  __v16qs __mask = {0};
  for (int __byte = 0; __byte < 16; __byte++)
    __mask[__byte] = __bits >> (__byte * __x86_capacity(__mode) / 16) & 1 ? -1 : 0;
  return (__m128i)__mask;
}

#define __X86_MATCHES __x86_matches(__a, __m, __b, __n, __imm)
#define __X86_STRINGS(to_zero, stated, Result, result)                                             \
  __X86 Result stated(__m128i __a, int __m, __m128i __b, int __n, int __imm) {                     \
    __m = __x86_stated_length(__m, __imm);                                                         \
    __n = __x86_stated_length(__n, __imm);                                                         \
    return result;                                                                                 \
  }                                                                                                \
  __X86 Result to_zero(__m128i __a, __m128i __b, int __imm) {                                      \
    return stated(__a, __x86_length_to_zero(__a, __imm), __b, __x86_length_to_zero(__b, __imm),    \
                  __imm);                                                                          \
  }

__X86_STRINGS(_mm_cmpistri, _mm_cmpestri, int, __x86_match_index(__X86_MATCHES, __imm))
__X86_STRINGS(_mm_cmpistrm, _mm_cmpestrm, __m128i, __x86_match_mask(__X86_MATCHES, __imm))
__X86_STRINGS(_mm_cmpistra, _mm_cmpestra, int, !__X86_MATCHES && __n == __x86_capacity(__imm))
__X86_STRINGS(_mm_cmpistrc, _mm_cmpestrc, int, __X86_MATCHES != 0)
__X86_STRINGS(_mm_cmpistro, _mm_cmpestro, int, __X86_MATCHES & 1)
__X86_STRINGS(_mm_cmpistrs, _mm_cmpestrs, int, __m < __x86_capacity(__imm))
__X86_STRINGS(_mm_cmpistrz, _mm_cmpestrz, int, __n < __x86_capacity(__imm))

/* Castagnoli's polynomial, with the lowest bit first. */
__X86 unsigned __x86_crc(unsigned __crc, unsigned long long __data, int __bits) {
  for (; __bits > 0; __bits--, __data >>= 1)
    __crc = __crc >> 1 ^ ((__crc ^ __data) & 1 ? 0x82f63b78 : 0);
  return __crc;
}
__X86 unsigned _mm_crc32_u8(unsigned __a, unsigned char __b) { return __x86_crc(__a, __b, 8); }
__X86 unsigned _mm_crc32_u16(unsigned __a, unsigned short __b) { return __x86_crc(__a, __b, 16); }
__X86 unsigned _mm_crc32_u32(unsigned __a, unsigned __b) { return __x86_crc(__a, __b, 32); }
__X86 unsigned long long _mm_crc32_u64(unsigned long long __a, unsigned long long __b) {
  return __x86_crc((unsigned)__a, __b, 64);
}
#define __crc32b _mm_crc32_u8
#define __crc32w _mm_crc32_u16
#define __crc32d _mm_crc32_u32
#define __crc32q _mm_crc32_u64
