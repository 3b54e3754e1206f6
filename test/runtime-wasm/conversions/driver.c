/* Runs the cases of cases.js: a line of output for each record of standard input. */
#define _GNU_SOURCE
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TARGETS = 4, TARGET_BYTES = 400, UNTOUCHED = 0xAA };

static void show(const char *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) {
    if (bytes[i] >= ' ' && bytes[i] <= '~') putchar(bytes[i]);
    else printf("\\%02x", (unsigned char)bytes[i]);
  }
  putchar('|');
}

#define PRINT(value)                                                                               \
  (stars == 0   ? fprintf(stream, format, value, 7)                                                \
   : stars == 1 ? fprintf(stream, format, first, value, 7)                                         \
                : fprintf(stream, format, first, second, value, 7))

static void print_case(char **fields) {
  char *format = fields[0], type = *fields[1], *text;
  int stars = 0, first = atoi(fields[3]), second = atoi(fields[4]), result;
  for (char *each = format; *each; each++) stars += *each == '*';
  union { unsigned long bits; double real; } value = {strtoul(fields[2], 0, 16)};
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  errno = ENOENT;
  if (type == 'i') result = PRINT((int)value.bits);
  else if (type == 'l') result = PRINT(value.bits);
  else if (type == 'd') result = PRINT(value.real);
  else if (type == 'L') result = PRINT((long double)value.real);
  else result = PRINT(type == 's' ? fields[2] : NULL);
  fclose(stream);
  printf("%d|", result);
  show(text, size);
  free(text);
}

static void scan_case(char *format, char *input) {
  for (int from_stream = 0; from_stream <= (*input != 0); from_stream++) {
    _Alignas(16) char to[TARGETS][TARGET_BYTES];
    memset(to, UNTOUCHED, sizeof to);
    FILE *stream = from_stream ? fmemopen(input, strlen(input), "r") : NULL;
    printf("%d|", stream ? fscanf(stream, format, to[0], to[1], to[2], to[3]) : sscanf(input, format, to[0], to[1], to[2], to[3]));
    for (int i = 0; i < TARGETS; i++) {
      size_t size = TARGET_BYTES;
      while (size && to[i][size - 1] == (char)UNTOUCHED) size--;
      show(to[i], size);
    }
    if (!stream) continue;
    printf("%d|", feof(stream));
    show(to[0], fread(to[0], 1, TARGET_BYTES, stream));
    fclose(stream);
  }
}

#define PARSE(type, call)                                                                          \
  do {                                                                                             \
    char *end = text;                                                                              \
    errno = 0;                                                                                     \
    union { unsigned long bits; type value; } result = {0};                                        \
    result.value = call;                                                                           \
    printf("%lx %d %d|", result.bits, (int)(end - text), errno);                                   \
  } while (0)

int main(void) {
  char *record = NULL, *fields[6];
  for (size_t room = 0; getdelim(&record, &room, 0, stdin) > 0; putchar('\n')) {
    char *rest = record;
    for (int i = 0; i < 6; i++) fields[i] = strsep(&rest, "\1");
    char *text = fields[1];
    if (!strcmp(record, "printf")) print_case(fields + 1);
    if (!strcmp(record, "scanf")) scan_case(fields[1], fields[2]);
    if (!strcmp(record, "strtod")) {
      PARSE(double, strtod(text, &end));
      PARSE(float, strtof(text, &end));
    }
    if (!strcmp(record, "strtol")) {
      PARSE(long, strtol(text, &end, atoi(fields[2])));
      PARSE(unsigned long, strtoul(text, &end, atoi(fields[2])));
      printf("%d", atoi(text));
    }
  }
}
