/* strtold: musl's reader, less the errno that it sets and glibc doesn't when there is no number. */
#include "floatscan.h"
#include "shgetc.h"
#include <errno.h>
#include <stdlib.h>

/* As musl's reader numbers the types. */
enum { LONG_DOUBLE = 2 };

long double strtold(const char *restrict text, char **restrict end) {
  int saved_errno = errno;
  FILE reader;
  sh_fromstring(&reader, text);
  shlim(&reader, 0);
  long double value = __floatscan(&reader, LONG_DOUBLE, 1);
  if (!shcnt(&reader)) errno = saved_errno;
  if (end) *end = (char *)text + shcnt(&reader);
  return value;
}
