/* Aligned memory. */
#pragma once
#include "x86-parts/types.h"
#include <stdlib.h>

/* Under a name of ours, since <stdlib.h> hides it from strict C. */
int __x86_posix_memalign(void **, size_t, size_t) __asm__("posix_memalign");

__X86 void *_mm_malloc(size_t __size, size_t __alignment) {
  void *__memory;
  if (__alignment == 1 || __alignment == 2 || __alignment == 4) __alignment = sizeof(void *);
  return __x86_posix_memalign(&__memory, __alignment, __size) == 0 ? __memory : NULL;
}

__X86 void _mm_free(void *__memory) { free(__memory); }
