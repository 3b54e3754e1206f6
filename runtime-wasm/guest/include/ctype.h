/* musl's <ctype.h>, with the value that glibc gives for true in each test. */
#include_next <ctype.h>

#if !defined(OMP_WASM_CTYPE_H) && !defined(__cplusplus)
#define OMP_WASM_CTYPE_H

static __inline__ int __is_between(int __c, int __low, int __high) { return __c >= __low && __c <= __high; }
static __inline__ int __is_alnum(int __c) { return __is_between(__c | ' ', 'a', 'z') || __is_between(__c, '0', '9'); }
static __inline__ int __is_blank(int __c) { return __c == ' ' || __c == '\t'; }
static __inline__ int __is_cntrl(int __c) { return __is_between(__c, 0, 31) || __c == 127; }
static __inline__ int __is_punct(int __c) { return __is_between(__c, '!', '~') && !__is_alnum(__c); }
static __inline__ int __is_xdigit(int __c) { return __is_between(__c | ' ', 'a', 'f') || __is_between(__c, '0', '9'); }

#undef isalpha
#undef isdigit
#undef isgraph
#undef islower
#undef isprint
#undef isspace
#undef isupper

#define isalnum(c) (__is_alnum(c) * 0x8)
#define isalpha(c) (__is_between((int)(c) | ' ', 'a', 'z') * 0x400)
#define iscntrl(c) (__is_cntrl(c) * 0x2)
#define isdigit(c) (__is_between(c, '0', '9') * 0x800)
#define isgraph(c) (__is_between(c, '!', '~') * 0x8000)
#define islower(c) (__is_between(c, 'a', 'z') * 0x200)
#define isprint(c) (__is_between(c, ' ', '~') * 0x4000)
#define ispunct(c) (__is_punct(c) * 0x4)
#define isspace(c) (__isspace(c) * 0x2000)
#define isupper(c) (__is_between(c, 'A', 'Z') * 0x100)
#define isxdigit(c) (__is_xdigit(c) * 0x1000)
#define isblank(c) __is_blank(c)
#endif
