/* The vector types, under gcc's names, and the macros with which the other parts define intrinsics.
 *
 * Wasm's vectors have 128 bits. Most 256-bit instructions of x86 do the same to each half, so such
 * an intrinsic is defined once, for 128 bits, and then applied to both halves. Every intrinsic is a
 * function: an immediate operand becomes a constant when the function is inlined. */
#pragma once

#define __X86 static __inline__ __attribute__((__always_inline__))
#define __X86_OVERLOAD __X86 __attribute__((__overloadable__))

#define __X86_VECTOR(Name, Lane, bytes) typedef Lane Name __attribute__((__vector_size__(bytes)));
#define __X86_REGISTER(Name, Lane, bytes)                                                          \
  typedef Lane Name __attribute__((__vector_size__(bytes), __may_alias__));                        \
  typedef Lane Name##_u __attribute__((__vector_size__(bytes), __may_alias__, __aligned__(1)));

__X86_REGISTER(__m64, int, 8)
__X86_REGISTER(__m128, float, 16)
__X86_REGISTER(__m128d, double, 16)
__X86_REGISTER(__m128i, long long, 16)
__X86_REGISTER(__m256, float, 32)
__X86_REGISTER(__m256d, double, 32)
__X86_REGISTER(__m256i, long long, 32)

#define __X86_VECTORS(Lane, Of64, Of128, Of256)                                                    \
  __X86_VECTOR(Of64, Lane, 8) __X86_VECTOR(Of128, Lane, 16) __X86_VECTOR(Of256, Lane, 32)

__X86_VECTORS(char, __v8qi, __v16qi, __v32qi)
__X86_VECTORS(signed char, __v8qs, __v16qs, __v32qs)
__X86_VECTORS(unsigned char, __v8qu, __v16qu, __v32qu)
__X86_VECTORS(short, __v4hi, __v8hi, __v16hi)
__X86_VECTORS(unsigned short, __v4hu, __v8hu, __v16hu)
__X86_VECTORS(int, __v2si, __v4si, __v8si)
__X86_VECTORS(unsigned, __v2su, __v4su, __v8su)
__X86_VECTORS(long long, __v1di, __v2di, __v4di)
__X86_VECTORS(unsigned long long, __v1du, __v2du, __v4du)
__X86_VECTORS(float, __v2sf, __v4sf, __v8sf)
__X86_VECTORS(double, __v1df, __v2df, __v4df)

/* The 256-bit type with the same lanes. */
#define __X86_WIDE(Type) __X86_WIDE##Type
#define __X86_WIDE__m128 __m256
#define __X86_WIDE__m128d __m256d
#define __X86_WIDE__m128i __m256i

#define __X86_PICK __builtin_shufflevector
#define __X86_CONVERT __builtin_convertvector
#define __X86_LIST(...) __VA_ARGS__

#define __X86_HALVES(Type, low, high)                                                              \
  __X86_OVERLOAD Type __x86_low(__X86_WIDE(Type) __a) {                                            \
    return __X86_PICK(__a, __a, __X86_LIST low);                                                   \
  }                                                                                                \
  __X86_OVERLOAD Type __x86_high(__X86_WIDE(Type) __a) {                                           \
    return __X86_PICK(__a, __a, __X86_LIST high);                                                  \
  }                                                                                                \
  __X86_OVERLOAD __X86_WIDE(Type) __x86_join(Type __low, Type __high) {                            \
    return __X86_PICK(__low, __high, __X86_LIST low, __X86_LIST high);                             \
  }

__X86_HALVES(__m128, (0, 1, 2, 3), (4, 5, 6, 7))
__X86_HALVES(__m128d, (0, 1), (2, 3))
__X86_HALVES(__m128i, (0, 1), (2, 3))

/* The bits of `yes` where those of `mask` are set, and otherwise those of `no`. */
#define __X86_SELECT(mask, yes, no)                                                                \
  (((__v4si)(mask) & (__v4si)(yes)) | (~(__v4si)(mask) & (__v4si)(no)))

/* In `result`, the operands are __a and __b, seen as vectors of the type `Lanes`. */
#define __X86_UNARY_128(name, Type, Lanes, result)                                                 \
  __X86 Type name(Type __x) {                                                                      \
    Lanes __a = (Lanes)__x;                                                                        \
    return (Type)(result);                                                                         \
  }
#define __X86_BINARY_128(name, Type, Lanes, result)                                                \
  __X86 Type name(Type __x, Type __y) {                                                            \
    Lanes __a = (Lanes)__x, __b = (Lanes)__y;                                                      \
    return (Type)(result);                                                                         \
  }

/* Each of these defines `wide` as `name` on both halves. `shift` is how many bits of the immediate
 * the low half uses up, and 0 if both halves use the same bits. */
#define __X86_WIDEN_UNARY(name, wide, Type)                                                        \
  __X86 __X86_WIDE(Type) wide(__X86_WIDE(Type) __a) {                                              \
    return __x86_join(name(__x86_low(__a)), name(__x86_high(__a)));                                \
  }
#define __X86_WIDEN_BINARY(name, wide, Type)                                                       \
  __X86 __X86_WIDE(Type) wide(__X86_WIDE(Type) __a, __X86_WIDE(Type) __b) {                        \
    return __x86_join(name(__x86_low(__a), __x86_low(__b)),                                        \
                      name(__x86_high(__a), __x86_high(__b)));                                     \
  }
#define __X86_WIDEN_TERNARY(name, wide, Type)                                                      \
  __X86 __X86_WIDE(Type) wide(__X86_WIDE(Type) __a, __X86_WIDE(Type) __b, __X86_WIDE(Type) __c) {  \
    return __x86_join(name(__x86_low(__a), __x86_low(__b), __x86_low(__c)),                        \
                      name(__x86_high(__a), __x86_high(__b), __x86_high(__c)));                    \
  }
#define __X86_WIDEN_UNARY_IMMEDIATE(name, wide, Type, shift)                                       \
  __X86 __X86_WIDE(Type) wide(__X86_WIDE(Type) __a, int __imm) {                                   \
    return __x86_join(name(__x86_low(__a), __imm), name(__x86_high(__a), __imm >> shift));         \
  }
#define __X86_WIDEN_BINARY_IMMEDIATE(name, wide, Type, shift)                                      \
  __X86 __X86_WIDE(Type) wide(__X86_WIDE(Type) __a, __X86_WIDE(Type) __b, int __imm) {             \
    return __x86_join(name(__x86_low(__a), __x86_low(__b), __imm),                                 \
                      name(__x86_high(__a), __x86_high(__b), __imm >> shift));                     \
  }

#define __X86_UNARY(name, wide, Type, Lanes, result)                                               \
  __X86_UNARY_128(name, Type, Lanes, result) __X86_WIDEN_UNARY(name, wide, Type)
#define __X86_BINARY(name, wide, Type, Lanes, result)                                              \
  __X86_BINARY_128(name, Type, Lanes, result) __X86_WIDEN_BINARY(name, wide, Type)
