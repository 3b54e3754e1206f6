/* Visual Studio's intrinsics. Where it has `long` for a value, that has 32 bits, as on Windows. */
#pragma once
#include "immintrin.h"

__X86 unsigned short __popcnt16(unsigned short __a) { return __builtin_popcount(__a); }
__X86 unsigned __popcnt(unsigned __a) { return __builtin_popcount(__a); }
__X86 unsigned long long __popcnt64(unsigned long long __a) { return __builtin_popcountll(__a); }
__X86 unsigned short _byteswap_ushort(unsigned short __a) { return __builtin_bswap16(__a); }
__X86 unsigned _byteswap_ulong(unsigned __a) { return __builtin_bswap32(__a); }
__X86 unsigned long long _byteswap_uint64(unsigned long long __a) { return __builtin_bswap64(__a); }
__X86 unsigned long long __umulh(unsigned long long __a, unsigned long long __b) {
  return (unsigned long long)((unsigned __int128)__a * __b >> 64);
}
__X86 void _ReadWriteBarrier(void) { __asm__ __volatile__("" ::: "memory"); }

#define __lzcnt _lzcnt_u32
#define _umul128 _mulx_u64
#define _rotl8 __rolb
#define _rotr8 __rorb
#define _rotl16 __rolw
#define _rotr16 __rorw
#define _rotl64 __rolq
#define _rotr64 __rorq

/* The index is an `unsigned long` or a DWORD, which are two types here. */
#define __X86_BIT_SCAN(name, Index, Word, scan)                                                    \
  __X86_OVERLOAD unsigned char name(Index *__index, Word __a) {                                    \
    if (__a) *__index = scan(__a);                                                                 \
    return __a != 0;                                                                               \
  }
#define __X86_BIT_SCANS(name, Word, scan)                                                          \
  __X86_BIT_SCAN(name, unsigned long, Word, scan) __X86_BIT_SCAN(name, unsigned, Word, scan)

__X86_BIT_SCANS(_BitScanForward, unsigned, __bsfd)
__X86_BIT_SCANS(_BitScanReverse, unsigned, __bsrd)
__X86_BIT_SCANS(_BitScanForward64, unsigned long long, __bsfq)
__X86_BIT_SCANS(_BitScanReverse64, unsigned long long, __bsrq)
