/* Visual Studio's bounds-checked functions. Each is weak, so that a program may have its own. */
#include "host.h"
#include <ctype.h>
#include <msvc.h>
#include <sys/random.h>

enum { MAX_TARGETS = 32, MAX_WIDTH_DIGITS = 10 };

/* As in Visual Studio, a buffer that is too small ends the program. */
static void require_room(int fits) {
  if (!fits) __fail("a buffer given to a function such as strcpy_s or sprintf_s is too small");
}

/* In scanf_s a buffer size follows the argument of each %s, %c and %[. This turns it into the
 * conversion's width, and removes it from the arguments. */
static int scan(FILE *stream, const char *text, const char *format, va_list arguments) {
  void *targets[MAX_TARGETS];
  char plain[strlen(format) + MAX_TARGETS * MAX_WIDTH_DIGITS + 1], *out = plain;
  for (int count = 0; *format;) {
    if ((*out++ = *format++) != '%') continue;
    const char *letter = format + strspn(format, "*0123456789hlLjztI");
    if (*letter && *letter != '%' && *format != '*') {
      if (count == MAX_TARGETS) __fail("scanf_s can read at most 32 values in one call");
      targets[count++] = va_arg(arguments, void *);
      unsigned size = strchr("sc[", *letter) ? va_arg(arguments, unsigned) : 0;
      if (size > 1 && *letter != 'c' && !isdigit(*format)) out += sprintf(out, "%u", size - 1);
    }
    while (*format && format <= letter) *out++ = *format++;
  }
  *out = 0;
  /* On wasm a va_list is the address of the arguments. */
  return stream ? vfscanf(stream, plain, (va_list)targets) : vsscanf(text, plain, (va_list)targets);
}

#define WITH_ARGUMENTS(call)                                                                       \
  va_list arguments;                                                                               \
  va_start(arguments, format);                                                                     \
  int result = call;                                                                               \
  va_end(arguments)

weak int scanf_s(const char *format, ...) {
  WITH_ARGUMENTS(scan(stdin, 0, format, arguments));
  return result;
}

weak int fscanf_s(FILE *stream, const char *format, ...) {
  WITH_ARGUMENTS(scan(stream, 0, format, arguments));
  return result;
}

weak int sscanf_s(const char *text, const char *format, ...) {
  WITH_ARGUMENTS(scan(0, text, format, arguments));
  return result;
}

weak int sprintf_s(char *to, size_t size, const char *format, ...) {
  WITH_ARGUMENTS(vsnprintf(to, size, format, arguments));
  require_room(result < (long)size);
  return result;
}

weak char *gets_s(char *to, size_t size) {
  if (!fgets(to, size, stdin)) return 0;
  size_t length = strcspn(to, "\r\n");
  int next = to[length] ? '\n' : getchar();
  require_room(next == '\n' || next == EOF);
  to[length] = 0;
  return to;
}

weak errno_t fopen_s(FILE **opened, const char *name, const char *mode) {
  return (*opened = fopen(name, mode)) ? 0 : errno;
}

weak errno_t freopen_s(FILE **opened, const char *name, const char *mode, FILE *stream) {
  return (*opened = freopen(name, mode, stream)) ? 0 : errno;
}

weak size_t fread_s(void *to, size_t room, size_t size, size_t count, FILE *stream) {
  require_room(size * count <= room);
  return fread(to, size, count, stream);
}

weak errno_t memmove_s(void *to, size_t room, const void *from, size_t size) {
  require_room(size <= room);
  memmove(to, from, size);
  return 0;
}

weak errno_t strncpy_s(char *to, size_t room, const char *from, size_t most) {
  require_room(room > 0);
  size_t length = strnlen(from, most == _TRUNCATE ? room - 1 : most);
  memmove_s(to, room - 1, from, length);
  to[length] = 0;
  return 0;
}

weak errno_t strncat_s(char *to, size_t room, const char *from, size_t most) {
  size_t used = strnlen(to, room);
  return strncpy_s(to + used, room - used, from, most);
}

weak errno_t memcpy_s(void *to, size_t room, const void *from, size_t size) { return memmove_s(to, room, from, size); }
weak errno_t strcpy_s(char *to, size_t room, const char *from) { return strncpy_s(to, room, from, room); }
weak errno_t strcat_s(char *to, size_t room, const char *from) { return strncat_s(to, room, from, room); }
weak errno_t localtime_s(struct tm *parts, const time_t *time) { return localtime_r(time, parts) ? 0 : EINVAL; }
weak errno_t gmtime_s(struct tm *parts, const time_t *time) { return gmtime_r(time, parts) ? 0 : EINVAL; }
weak errno_t rand_s(unsigned *value) { return getrandom(value, sizeof *value, 0) < 0 ? errno : 0; }

weak errno_t ctime_s(char *to, size_t room, const time_t *time) {
  char text[26];
  return ctime_r(time, text) ? strcpy_s(to, room, text) : EINVAL;
}

/* Only base 10 has a sign. */
weak errno_t _itoa_s(int value, char *to, size_t room, int base) {
  if (base < 2 || base > 36) return EINVAL;
  char text[34] = "", *first = text + sizeof text - 1;
  int is_negative = base == 10 && value < 0;
  unsigned rest = is_negative ? -(unsigned)value : (unsigned)value;
  do *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % base];
  while (rest /= base);
  if (is_negative) *--first = '-';
  return strcpy_s(to, room, first);
}

weak char *_itoa(int value, char *to, int base) {
  _itoa_s(value, to, 34, base);
  return to;
}

weak char *itoa(int value, char *to, int base) { return _itoa(value, to, base); }
