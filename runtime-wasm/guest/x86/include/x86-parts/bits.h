/* The intrinsics on plain integers: BMI, BMI2, LZCNT, rotations and carries. */
#pragma once
#include "../popcntintrin.h"

#define __X86_BITS(bits, Word)                                                                     \
  __X86 Word _lzcnt_u##bits(Word __a) { return __builtin_clzg(__a, bits); }                        \
  __X86 Word _tzcnt_u##bits(Word __a) { return __builtin_ctzg(__a, bits); }                        \
  __X86 Word _andn_u##bits(Word __a, Word __b) { return ~__a & __b; }                              \
  __X86 Word _blsi_u##bits(Word __a) { return __a & -__a; }                                        \
  __X86 Word _blsr_u##bits(Word __a) { return __a & (__a - 1); }                                   \
  __X86 Word _blsmsk_u##bits(Word __a) { return __a ^ (__a - 1); }                                 \
  __X86 Word _bzhi_u##bits(Word __a, Word __count) {                                               \
    return (__count & 255) < bits ? __a & (((Word)1 << (__count & 255)) - 1) : __a;                \
  }                                                                                                \
  __X86 Word _bextr_u##bits(Word __a, unsigned __start, unsigned __count) {                        \
    return (__start & 255) < bits ? _bzhi_u##bits(__a >> (__start & 255), __count) : 0;            \
  }                                                                                                \
  __X86 Word __bextr_u##bits(Word __a, Word __field) {                                             \
    return _bextr_u##bits(__a, (unsigned)__field, (unsigned)__field >> 8);                         \
  }                                                                                                \
  __X86 Word _pdep_u##bits(Word __a, Word __mask) {                                                \
    Word __result = 0;                                                                             \
    for (; __mask; __mask = _blsr_u##bits(__mask), __a >>= 1)                                      \
      if (__a & 1) __result |= _blsi_u##bits(__mask);                                              \
    return __result;                                                                               \
  }                                                                                                \
  __X86 Word _pext_u##bits(Word __a, Word __mask) {                                                \
    Word __result = 0;                                                                             \
    for (Word __bit = 1; __mask; __mask = _blsr_u##bits(__mask), __bit <<= 1)                      \
      if (__a & _blsi_u##bits(__mask)) __result |= __bit;                                          \
    return __result;                                                                               \
  }                                                                                                \
  __X86 unsigned char _addcarry_u##bits(unsigned char __carry, Word __a, Word __b, Word *__p) {    \
    Word __sum = __a + __b + (__carry != 0);                                                       \
    *__p = __sum;                                                                                  \
    return __carry ? __sum <= __a : __sum < __a;                                                   \
  }                                                                                                \
  __X86 unsigned char _subborrow_u##bits(unsigned char __carry, Word __a, Word __b, Word *__p) {   \
    *__p = __a - __b - (__carry != 0);                                                             \
    return __carry ? __a <= __b : __a < __b;                                                       \
  }

__X86_BITS(32, unsigned)
__X86_BITS(64, unsigned long long)

__X86 unsigned short __lzcnt16(unsigned short __a) { return __builtin_clzg(__a, 16); }
__X86 unsigned short _tzcnt_u16(unsigned short __a) { return __builtin_ctzg(__a, 16); }
__X86 unsigned long long _mulx_u64(unsigned long long __a, unsigned long long __b,
                                   unsigned long long *__high) {
  unsigned __int128 __product = (unsigned __int128)__a * __b;
  *__high = (unsigned long long)(__product >> 64);
  return (unsigned long long)__product;
}

/* x86 leaves the result for zero undefined. */
__X86 int __bsfd(int __a) { return __builtin_ctzg((unsigned)__a, 0); }
__X86 int __bsfq(long long __a) { return __builtin_ctzg((unsigned long long)__a, 0); }
__X86 int __bsrd(int __a) { return 31 - __builtin_clzg((unsigned)__a, 31); }
__X86 int __bsrq(long long __a) { return 63 - __builtin_clzg((unsigned long long)__a, 63); }
__X86 int __bswapd(int __a) { return (int)__builtin_bswap32(__a); }
__X86 long long __bswapq(long long __a) { return (long long)__builtin_bswap64(__a); }

#define __X86_ROTATIONS(left, right, bits, Word)                                                   \
  __X86 Word left(Word __a, int __count) { return __builtin_rotateleft##bits(__a, __count); }      \
  __X86 Word right(Word __a, int __count) { return __builtin_rotateright##bits(__a, __count); }

__X86_ROTATIONS(__rolb, __rorb, 8, unsigned char)
__X86_ROTATIONS(__rolw, __rorw, 16, unsigned short)
__X86_ROTATIONS(__rold, __rord, 32, unsigned)
__X86_ROTATIONS(__rolq, __rorq, 64, unsigned long long)

#define __lzcnt32 _lzcnt_u32
#define __lzcnt64 _lzcnt_u64
#define __tzcnt_u16 _tzcnt_u16
#define __tzcnt_u32 _tzcnt_u32
#define __tzcnt_u64 _tzcnt_u64
#define __andn_u32 _andn_u32
#define __andn_u64 _andn_u64
#define __blsi_u32 _blsi_u32
#define __blsi_u64 _blsi_u64
#define __blsr_u32 _blsr_u32
#define __blsr_u64 _blsr_u64
#define __blsmsk_u32 _blsmsk_u32
#define __blsmsk_u64 _blsmsk_u64
#define _addcarryx_u32 _addcarry_u32
#define _addcarryx_u64 _addcarry_u64
#define __popcntd _mm_popcnt_u32
#define __popcntq _mm_popcnt_u64
#define _popcnt32 _mm_popcnt_u32
#define _popcnt64 _mm_popcnt_u64
#define _bit_scan_forward __bsfd
#define _bit_scan_reverse __bsrd
#define _bswap __bswapd
#define _bswap64 __bswapq
#define _rotwl __rolw
#define _rotwr __rorw
#define _rotl __rold
#define _rotr __rord
#define _lrotl __rolq
#define _lrotr __rorq
