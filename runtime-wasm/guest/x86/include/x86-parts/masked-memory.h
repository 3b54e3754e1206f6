/* Masked loads and stores, and gathers. They touch no memory for a lane that is masked off, so they
 * can end at the end of an array, or beside another thread's elements. */
#pragma once
#include "memory.h"

/* The address is made as an integer, since a masked access may start outside of its array. */
#define __X86_OFFSET(base, bytes) ((void *)((unsigned long)(base) + (unsigned long)(bytes)))
#define __X86_EACH_LANE(count) for (int __lane = 0; __lane < (int)(count); __lane++)

#define __X86_MASKED(load, store, Type, Pointee, Mask, Lanes, bits)                                \
  __X86 Type load(const Pointee *__p, Mask __mask) {                                               \
    Lanes __result = {0};                                                                          \
    __X86_EACH_LANE(sizeof(Type) * 8 / bits) {                                                     \
      if (((Lanes)__mask)[__lane] < 0)                                                             \
        __result[__lane] = __x86_load##bits(__X86_OFFSET(__p, __lane * bits / 8));                 \
    }                                                                                              \
    return (Type)__result;                                                                         \
  }                                                                                                \
  __X86 void store(Pointee *__p, Mask __mask, Type __a) {                                          \
    __X86_EACH_LANE(sizeof(Type) * 8 / bits) {                                                     \
      if (((Lanes)__mask)[__lane] < 0)                                                             \
        __x86_store##bits(__X86_OFFSET(__p, __lane * bits / 8), ((Lanes)__a)[__lane]);             \
    }                                                                                              \
  }

__X86_MASKED(_mm_maskload_ps, _mm_maskstore_ps, __m128, float, __m128i, __v4si, 32)
__X86_MASKED(_mm_maskload_pd, _mm_maskstore_pd, __m128d, double, __m128i, __v2di, 64)
__X86_MASKED(_mm_maskload_epi32, _mm_maskstore_epi32, __m128i, int, __m128i, __v4si, 32)
__X86_MASKED(_mm_maskload_epi64, _mm_maskstore_epi64, __m128i, long long, __m128i, __v2di, 64)
__X86_MASKED(_mm256_maskload_ps, _mm256_maskstore_ps, __m256, float, __m256i, __v8si, 32)
__X86_MASKED(_mm256_maskload_pd, _mm256_maskstore_pd, __m256d, double, __m256i, __v4di, 64)
__X86_MASKED(_mm256_maskload_epi32, _mm256_maskstore_epi32, __m256i, int, __m256i, __v8si, 32)
__X86_MASKED(_mm256_maskload_epi64, _mm256_maskstore_epi64, __m256i, long long, __m256i, __v4di, 64)

__X86 void _mm_maskmoveu_si128(__m128i __a, __m128i __mask, char *__p) {
  __X86_EACH_LANE(16) {
    if (((__v16qs)__mask)[__lane] < 0)
      __x86_store8(__X86_OFFSET(__p, __lane), ((__v16qs)__a)[__lane]);
  }
}

/* Lanes beyond `count` have no index, and become zero. */
#define __X86_GATHER(name, masked, Type, Pointee, Lanes, bits, Index, Indices, count)              \
  __X86 Type masked(Type __a, const Pointee *__p, Index __index, Type __mask, int __scale) {       \
    Lanes __result = {0};                                                                          \
    __X86_EACH_LANE(count) {                                                                       \
      unsigned long __offset = (unsigned long)((Indices)__index)[__lane] * __scale;                \
      __result[__lane] = ((Lanes)__mask)[__lane] < 0                                               \
                             ? __x86_load##bits(__X86_OFFSET(__p, __offset))                       \
                             : ((Lanes)__a)[__lane];                                               \
    }                                                                                              \
    return (Type)__result;                                                                         \
  }                                                                                                \
  __X86 Type name(const Pointee *__p, Index __index, int __scale) {                                \
    return masked((Type){0}, __p, __index, (Type) ~(Lanes){0}, __scale);                           \
  }
#define __X86_GATHERS(name, masked, Type, Pointee, integers, masked_integers, Integers, Integer,   \
                      ...)                                                                         \
  __X86_GATHER(name, masked, Type, Pointee, __VA_ARGS__)                                           \
  __X86_GATHER(integers, masked_integers, Integers, Integer, __VA_ARGS__)

__X86_GATHERS(_mm_i32gather_ps, _mm_mask_i32gather_ps, __m128, float, _mm_i32gather_epi32,
              _mm_mask_i32gather_epi32, __m128i, int, __v4si, 32, __m128i, __v4si, 4)
__X86_GATHERS(_mm_i64gather_ps, _mm_mask_i64gather_ps, __m128, float, _mm_i64gather_epi32,
              _mm_mask_i64gather_epi32, __m128i, int, __v4si, 32, __m128i, __v2di, 2)
__X86_GATHERS(_mm_i32gather_pd, _mm_mask_i32gather_pd, __m128d, double, _mm_i32gather_epi64,
              _mm_mask_i32gather_epi64, __m128i, long long, __v2di, 64, __m128i, __v4si, 2)
__X86_GATHERS(_mm_i64gather_pd, _mm_mask_i64gather_pd, __m128d, double, _mm_i64gather_epi64,
              _mm_mask_i64gather_epi64, __m128i, long long, __v2di, 64, __m128i, __v2di, 2)
__X86_GATHERS(_mm256_i32gather_ps, _mm256_mask_i32gather_ps, __m256, float, _mm256_i32gather_epi32,
              _mm256_mask_i32gather_epi32, __m256i, int, __v8si, 32, __m256i, __v8si, 8)
__X86_GATHERS(_mm256_i64gather_ps, _mm256_mask_i64gather_ps, __m128, float, _mm256_i64gather_epi32,
              _mm256_mask_i64gather_epi32, __m128i, int, __v4si, 32, __m256i, __v4di, 4)
__X86_GATHERS(_mm256_i32gather_pd, _mm256_mask_i32gather_pd, __m256d, double,
              _mm256_i32gather_epi64, _mm256_mask_i32gather_epi64, __m256i, long long, __v4di, 64,
              __m128i, __v4si, 4)
__X86_GATHERS(_mm256_i64gather_pd, _mm256_mask_i64gather_pd, __m256d, double,
              _mm256_i64gather_epi64, _mm256_mask_i64gather_epi64, __m256i, long long, __v4di, 64,
              __m256i, __v4di, 4)
