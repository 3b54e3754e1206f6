/* Tables that the compiler works out, in the 113 bits of a long double. */
#pragma once

#define TIMES_4(entry, n) entry(n), entry(n + 1), entry(n + 2), entry(n + 3)
#define TIMES_16(entry, n) TIMES_4(entry, n), TIMES_4(entry, n + 4), TIMES_4(entry, n + 8), TIMES_4(entry, n + 12)
#define TIMES_64(entry, n) \
  TIMES_16(entry, n), TIMES_16(entry, n + 16), TIMES_16(entry, n + 32), TIMES_16(entry, n + 48)
#define TIMES_256(entry, n) \
  TIMES_64(entry, n), TIMES_64(entry, n + 64), TIMES_64(entry, n + 128), TIMES_64(entry, n + 192)

/* Terms of a series in Horner's form, from the nth on. */
#define TERMS_4(term, x, n, rest) term(x, n, term(x, n + 1, term(x, n + 2, term(x, n + 3, rest))))
#define TERMS_16(term, x, n, rest) \
  TERMS_4(term, x, n, TERMS_4(term, x, n + 4, TERMS_4(term, x, n + 8, TERMS_4(term, x, n + 12, rest))))

/* A term of atanh(s) / s in powers of x = s^2, or of atan(s) / s in powers of x = -s^2. */
#define ATANH_TERM(x, n, rest) (1.0L / (2 * (n) + 1) + (x) * (rest))

/* The nearest multiple of a power of two. */
#define ROUND_TO(unit, value) ((value) + 0x1.8p112L * (unit) - 0x1.8p112L * (unit))
/* The two members of a pair whose head is such a multiple. */
#define SPLIT_AT(unit, value) ROUND_TO(unit, value), (value) - ROUND_TO(unit, value)

#define PI 3.141592653589793238462643383279502884L
#define LN_2 0.693147180559945309417232121458176568L
