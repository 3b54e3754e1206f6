/* Checked versions of the C library's functions that access the program's memory. library-calls.ts
 * redirects the program's calls here. */
#include "../base/recent.h"
#include "../order/strand.h"
#include "accesses.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void reads(const void *at, size_t size) { __diagnose_read(at, size, calling_site()); }
static void writes(const void *at, size_t size) { __diagnose_write(at, size, calling_site()); }

size_t __diagnose_strlen(const char *text) {
  reads(text, 1);
  size_t length = strlen(text);
  reads(text, length + 1);
  return length;
}

char *__diagnose_strcpy(char *to, const char *from) { return writes(to, __diagnose_strlen(from) + 1), strcpy(to, from); }
char *__diagnose_strncpy(char *to, const char *from, size_t size) { return writes(to, size), strncpy(to, from, size); }
char *__diagnose_strcat(char *to, const char *from) { return __diagnose_strcpy(to + __diagnose_strlen(to), from), to; }

void *__diagnose_memcpy(void *to, const void *from, size_t size) { return reads(from, size), writes(to, size), memcpy(to, from, size); }
void *__diagnose_memmove(void *to, const void *from, size_t size) { return reads(from, size), writes(to, size), memmove(to, from, size); }
void *__diagnose_memset(void *to, int value, size_t size) { return writes(to, size), memset(to, value, size); }
int __diagnose_memcmp(const void *left, const void *right, size_t size) { return reads(left, size), reads(right, size), memcmp(left, right, size); }

static int print(char *to, size_t room, const char *format, va_list values) {
  va_list copy;
  va_copy(copy, values);
  size_t size = vsnprintf(0, 0, format, copy) + 1;
  va_end(copy);
  if (size > room) size = room;
  writes(to, size);
  return vsnprintf(to, size, format, values);
}

int __diagnose_sprintf(char *to, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int length = print(to, SIZE_MAX, format, values);
  va_end(values);
  return length;
}

int __diagnose_snprintf(char *to, size_t room, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int length = print(to, room, format, values);
  va_end(values);
  return length;
}

size_t __diagnose_fread(void *to, size_t size, size_t count, FILE *stream) {
  size_t read = fread(to, size, count, stream);
  return writes(to, read * size), read;
}

void __diagnose_qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  writes(items, count * size);
  qsort(items, count, size, compare);
}

int __diagnose_rand_r(unsigned *seed) {
  enum { SEED_BITS = 2 };
  address at = address_of(seed);
  if (*recent_slot(at, SEED_BITS) != recent_entry(at, SEED_BITS, __diagnose_write_salt)) __diagnose_write4(seed, calling_site());
  return rand_r(seed);
}

double __diagnose_erand48(unsigned short state[3]) { return writes(state, 3 * sizeof *state), erand48(state); }
