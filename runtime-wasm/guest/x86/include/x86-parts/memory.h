/* Loads and stores. None needs an aligned address. */
#pragma once
#include "shuffles.h"

#define __X86_LOAD(name, Type, Pointee, result)                                                    \
  __X86 Type name(const Pointee *__p) { return result; }
#define __X86_WHOLE(load, loadu, store, storeu, stream, Type, Aligned, Unaligned)                  \
  __X86_LOAD(load, Type, Aligned, *(const Type##_u *)__p)                                          \
  __X86_LOAD(loadu, Type, Unaligned, *(const Type##_u *)__p)                                       \
  __X86 void store(Aligned *__p, Type __a) { *(Type##_u *)__p = __a; }                             \
  __X86 void storeu(Unaligned *__p, Type __a) { *(Type##_u *)__p = __a; }                          \
  __X86 void stream(Aligned *__p, Type __a) { *(Type##_u *)__p = __a; }

__X86_WHOLE(_mm_load_ps, _mm_loadu_ps, _mm_store_ps, _mm_storeu_ps, _mm_stream_ps, __m128, float,
            float)
__X86_WHOLE(_mm_load_pd, _mm_loadu_pd, _mm_store_pd, _mm_storeu_pd, _mm_stream_pd, __m128d, double,
            double)
__X86_WHOLE(_mm_load_si128, _mm_loadu_si128, _mm_store_si128, _mm_storeu_si128, _mm_stream_si128,
            __m128i, __m128i, __m128i_u)
__X86_WHOLE(_mm256_load_ps, _mm256_loadu_ps, _mm256_store_ps, _mm256_storeu_ps, _mm256_stream_ps,
            __m256, float, float)
__X86_WHOLE(_mm256_load_pd, _mm256_loadu_pd, _mm256_store_pd, _mm256_storeu_pd, _mm256_stream_pd,
            __m256d, double, double)
__X86_WHOLE(_mm256_load_si256, _mm256_loadu_si256, _mm256_store_si256, _mm256_storeu_si256,
            _mm256_stream_si256, __m256i, __m256i, __m256i_u)

/* These work whatever the alignment, and the type with which the memory was declared. */
#define __X86_SCALAR_ACCESS(load, store, Type)                                                     \
  typedef Type __attribute__((__may_alias__, __aligned__(1))) load##_t;                            \
  __X86 Type load(const void *__p) { return *(const load##_t *)__p; }                              \
  __X86 void store(void *__p, Type __a) { *(load##_t *)__p = __a; }

__X86_SCALAR_ACCESS(__x86_load8, __x86_store8, signed char)
__X86_SCALAR_ACCESS(__x86_load16, __x86_store16, unsigned short)
__X86_SCALAR_ACCESS(__x86_load32, __x86_store32, int)
__X86_SCALAR_ACCESS(__x86_load64, __x86_store64, long long)
__X86_SCALAR_ACCESS(__x86_load_float, __x86_store_float, float)
__X86_SCALAR_ACCESS(__x86_load_double, __x86_store_double, double)

__X86_LOAD(_mm_lddqu_si128, __m128i, __m128i_u, _mm_loadu_si128(__p))
__X86_LOAD(_mm256_lddqu_si256, __m256i, __m256i_u, _mm256_loadu_si256(__p))
__X86_LOAD(_mm_stream_load_si128, __m128i, __m128i, _mm_loadu_si128(__p))
__X86_LOAD(_mm256_stream_load_si256, __m256i, __m256i, _mm256_loadu_si256(__p))
__X86_LOAD(_mm_load_ss, __m128, float, _mm_set_ss(__x86_load_float(__p)))
__X86_LOAD(_mm_load_sd, __m128d, double, _mm_set_sd(__x86_load_double(__p)))
__X86_LOAD(_mm_load1_ps, __m128, float, _mm_set1_ps(__x86_load_float(__p)))
__X86_LOAD(_mm_load1_pd, __m128d, double, _mm_set1_pd(__x86_load_double(__p)))
__X86_LOAD(_mm256_broadcast_ss, __m256, float, _mm256_set1_ps(__x86_load_float(__p)))
__X86_LOAD(_mm256_broadcast_sd, __m256d, double, _mm256_set1_pd(__x86_load_double(__p)))
__X86_LOAD(_mm_loadr_ps, __m128, float, _mm_permute_ps(_mm_loadu_ps(__p), _MM_SHUFFLE(0, 1, 2, 3)))
__X86_LOAD(_mm_loadr_pd, __m128d, double, _mm_permute_pd(_mm_loadu_pd(__p), _MM_SHUFFLE2(0, 1)))
__X86_LOAD(_mm_loadu_si16, __m128i, void, _mm_cvtsi32_si128(__x86_load16(__p)))
__X86_LOAD(_mm_loadu_si32, __m128i, void, _mm_cvtsi32_si128(__x86_load32(__p)))
__X86_LOAD(_mm_loadu_si64, __m128i, void, _mm_cvtsi64_si128(__x86_load64(__p)))
__X86_LOAD(_mm_loadl_epi64, __m128i, __m128i_u, _mm_loadu_si64(__p))
#define _mm_load_ps1 _mm_load1_ps
#define _mm_broadcast_ss _mm_load1_ps
#define _mm_load_pd1 _mm_load1_pd
#define _mm_loaddup_pd _mm_load1_pd

__X86 __m256 _mm256_broadcast_ps(const __m128 *__p) {
  __m128 __half = _mm_loadu_ps((const float *)__p);
  return __x86_join(__half, __half);
}
__X86 __m256d _mm256_broadcast_pd(const __m128d *__p) {
  return (__m256d)_mm256_broadcast_ps((const __m128 *)__p);
}

#define __X86_HALF_MEMORY(load, store, Type, Pointee, half)                                        \
  __X86 Type load(Type __a, const Pointee *__p) {                                                  \
    return (Type)_mm_insert_epi64((__m128i)__a, __x86_load64(__p), half);                          \
  }                                                                                                \
  __X86 void store(Pointee *__p, Type __a) { __x86_store64(__p, ((__m128i)__a)[half]); }

__X86_HALF_MEMORY(_mm_loadl_pi, _mm_storel_pi, __m128, __m64, 0)
__X86_HALF_MEMORY(_mm_loadh_pi, _mm_storeh_pi, __m128, __m64, 1)
__X86_HALF_MEMORY(_mm_loadl_pd, _mm_storel_pd, __m128d, double, 0)
__X86_HALF_MEMORY(_mm_loadh_pd, _mm_storeh_pd, __m128d, double, 1)

#define __X86_STORE(name, Type, Pointee, store, value)                                             \
  __X86 void name(Pointee *__p, Type __a) { store(__p, value); }

__X86_STORE(_mm_store_ss, __m128, float, __x86_store_float, __a[0])
__X86_STORE(_mm_store_sd, __m128d, double, __x86_store_double, __a[0])
__X86_STORE(_mm_store1_ps, __m128, float, _mm_storeu_ps, _mm_broadcastss_ps(__a))
__X86_STORE(_mm_store1_pd, __m128d, double, _mm_storeu_pd, _mm_broadcastsd_pd(__a))
__X86_STORE(_mm_storer_ps, __m128, float, _mm_storeu_ps, __X86_PICK(__a, __a, 3, 2, 1, 0))
__X86_STORE(_mm_storer_pd, __m128d, double, _mm_storeu_pd, __X86_PICK(__a, __a, 1, 0))
__X86_STORE(_mm_storeu_si16, __m128i, void, __x86_store16, ((__v8hu)__a)[0])
__X86_STORE(_mm_storeu_si32, __m128i, void, __x86_store32, ((__v4si)__a)[0])
__X86_STORE(_mm_storeu_si64, __m128i, void, __x86_store64, __a[0])
__X86_STORE(_mm_storel_epi64, __m128i, __m128i_u, __x86_store64, __a[0])
__X86_STORE(_mm_stream_si32, int, int, __x86_store32, __a)
__X86_STORE(_mm_stream_si64, long long, long long, __x86_store64, __a)
__X86_STORE(_mm_stream_pi, __m64, __m64, __x86_store64, (long long)__a)
#define _mm_store_ps1 _mm_store1_ps
#define _mm_store_pd1 _mm_store1_pd

#define __X86_TWO_PLACES(load, store, Type, Pointee, load_half, store_half)                        \
  __X86 __X86_WIDE(Type) load(const Pointee *__high, const Pointee *__low) {                       \
    return __x86_join(load_half(__low), load_half(__high));                                        \
  }                                                                                                \
  __X86 void store(Pointee *__high, Pointee *__low, __X86_WIDE(Type) __a) {                        \
    store_half(__low, __x86_low(__a));                                                             \
    store_half(__high, __x86_high(__a));                                                           \
  }

__X86_TWO_PLACES(_mm256_loadu2_m128, _mm256_storeu2_m128, __m128, float, _mm_loadu_ps,
                 _mm_storeu_ps)
__X86_TWO_PLACES(_mm256_loadu2_m128d, _mm256_storeu2_m128d, __m128d, double, _mm_loadu_pd,
                 _mm_storeu_pd)
__X86_TWO_PLACES(_mm256_loadu2_m128i, _mm256_storeu2_m128i, __m128i, __m128i_u, _mm_loadu_si128,
                 _mm_storeu_si128)
