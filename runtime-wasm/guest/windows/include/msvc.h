/* What Visual Studio's C library adds to the standard headers. Included when a program uses any. */
#pragma once
#include <alloca.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef int errno_t;
typedef size_t rsize_t;

#define CLK_TCK CLOCKS_PER_SEC
#define _TRUNCATE ((size_t)-1)
#define _MAX_PATH 260
#define _I64_MAX __LONG_LONG_MAX__
#define _I64_MIN (-__LONG_LONG_MAX__ - 1)
#define _countof(array) (sizeof(array) / sizeof *(array))
#define __min(a, b) ((a) < (b) ? (a) : (b))
#define __max(a, b) ((a) > (b) ? (a) : (b))

#define printf_s printf
#define fprintf_s fprintf
#define wprintf_s wprintf
#define vsprintf_s vsnprintf
#define strtok_s strtok_r
#define strnlen_s strnlen
#define _snprintf snprintf
#define _strdup strdup
#define _stricmp strcasecmp
#define stricmp strcasecmp
#define _strnicmp strncasecmp
#define _atoi64 atoll
#define _abs64 llabs
#define _fileno fileno
#define _alloca alloca
#define _isnan __builtin_isnan
#define _finite __builtin_isfinite
#define _aligned_free free
#define _aligned_malloc(size, alignment) aligned_alloc(alignment, size)

#ifdef __cplusplus
extern "C" {
#endif
int scanf_s(const char *, ...);
int fscanf_s(FILE *, const char *, ...);
int sscanf_s(const char *, const char *, ...);
int sprintf_s(char *, size_t, const char *, ...) __attribute__((__format__(__printf__, 3, 4)));
char *gets_s(char *, size_t);
errno_t fopen_s(FILE **, const char *, const char *);
errno_t freopen_s(FILE **, const char *, const char *, FILE *);
size_t fread_s(void *, size_t, size_t, size_t, FILE *);
errno_t strcpy_s(char *, size_t, const char *);
errno_t strncpy_s(char *, size_t, const char *, size_t);
errno_t strcat_s(char *, size_t, const char *);
errno_t strncat_s(char *, size_t, const char *, size_t);
errno_t memcpy_s(void *, size_t, const void *, size_t);
errno_t memmove_s(void *, size_t, const void *, size_t);
errno_t localtime_s(struct tm *, const time_t *);
errno_t gmtime_s(struct tm *, const time_t *);
errno_t ctime_s(char *, size_t, const time_t *);
errno_t rand_s(unsigned *);
errno_t _itoa_s(int, char *, size_t, int);
char *_itoa(int, char *, int);
char *itoa(int, char *, int);
#ifdef __cplusplus
}

/* In C++ there are overloads that deduce the size of an array. */
#define __MSVC_FOR_ARRAYS(name)                                                                    \
  template <size_t __size, class... __Rest>                                                        \
  auto name(char (&__to)[__size], const char *__text, __Rest... __rest) -> int {                   \
    return name(+__to, __size, __text, __rest...);                                                 \
  }
__MSVC_FOR_ARRAYS(sprintf_s)
__MSVC_FOR_ARRAYS(strcpy_s)
__MSVC_FOR_ARRAYS(strncpy_s)
__MSVC_FOR_ARRAYS(strcat_s)
__MSVC_FOR_ARRAYS(strncat_s)
template <size_t __size> char *gets_s(char (&__to)[__size]) { return gets_s(__to, __size); }
template <size_t __size> errno_t _itoa_s(int __value, char (&__to)[__size], int __base) {
  return _itoa_s(__value, __to, __size, __base);
}
#endif
