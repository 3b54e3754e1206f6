/* strtold, by musl's parser. When there is no number musl sets errno and glibc does not, so it is
 * restored. */
#include "floatscan.h"
#include "shgetc.h"
#include <errno.h>
#include <stdlib.h>

/* musl's code for the precision of long double. */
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
