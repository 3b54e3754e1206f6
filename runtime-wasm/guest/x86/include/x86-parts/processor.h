/* Fences, hints for the caches, and the control register. */
#pragma once
#include "types.h"

__X86 void _mm_mfence(void) { __atomic_thread_fence(__ATOMIC_SEQ_CST); }
__X86 void _mm_sfence(void) { __atomic_thread_fence(__ATOMIC_SEQ_CST); }
__X86 void _mm_lfence(void) { __atomic_thread_fence(__ATOMIC_SEQ_CST); }
/* As with gcc, a loop that waits with this reads memory anew in each round. */
__X86 void _mm_pause(void) { __asm__ __volatile__("" ::: "memory"); }
#define __pause _mm_pause

enum _mm_hint {
  _MM_HINT_NTA = 0,
  _MM_HINT_T2 = 1,
  _MM_HINT_T1 = 2,
  _MM_HINT_T0 = 3,
  _MM_HINT_ET1 = 6,
  _MM_HINT_ET0 = 7
};

/* These change only how fast a processor is, and wasm has nothing like them. */
__X86 void _mm_prefetch(const void *__p, int __hint) { (void)__p, (void)__hint; }
__X86 void _mm_clflush(const void *__p) { (void)__p; }
__X86 void _mm_empty(void) {}
__X86 void _mm256_zeroupper(void) {}
__X86 void _mm256_zeroall(void) {}
#define _m_empty _mm_empty

#define _MM_ROUND_NEAREST 0x0000
#define _MM_ROUND_DOWN 0x2000
#define _MM_ROUND_UP 0x4000
#define _MM_ROUND_TOWARD_ZERO 0x6000
#define _MM_ROUND_MASK 0x6000
#define _MM_FLUSH_ZERO_OFF 0x0000
#define _MM_FLUSH_ZERO_ON 0x8000
#define _MM_FLUSH_ZERO_MASK 0x8000
#define _MM_DENORMALS_ZERO_OFF 0x0000
#define _MM_DENORMALS_ZERO_ON 0x0040
#define _MM_DENORMALS_ZERO_MASK 0x0040

/* Wasm always rounds to nearest and keeps subnormal numbers, so no other mode can be set. */
#define __X86_UNAVAILABLE __attribute__((__unavailable__))
#define __X86_FIXED_MODE(get, set)                                                                 \
  __X86 unsigned get(void) { return 0; }                                                           \
  __X86_OVERLOAD void set(unsigned __mode) __attribute__((__enable_if__(__mode == 0, ""))) {}      \
  __attribute__((__overloadable__)) static void set(unsigned) __X86_UNAVAILABLE;

__X86_FIXED_MODE(_MM_GET_ROUNDING_MODE, _MM_SET_ROUNDING_MODE)
__X86_FIXED_MODE(_MM_GET_FLUSH_ZERO_MODE, _MM_SET_FLUSH_ZERO_MODE)
__X86_FIXED_MODE(_MM_GET_DENORMALS_ZERO_MODE, _MM_SET_DENORMALS_ZERO_MODE)

static unsigned _mm_getcsr(void) __X86_UNAVAILABLE;
static void _mm_setcsr(unsigned) __X86_UNAVAILABLE;
