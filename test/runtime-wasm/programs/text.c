/* Results that C leaves open or programs seldom ask for, as glibc gives them. */
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

/* Keeps the compiler from working a call out. */
static char *opaque(const char *text) { return (char *volatile[]){(char *)text}[0]; }

static void classify(void) {
  static int (*volatile functions[])(int) = {isalnum, isalpha, iscntrl, isgraph, islower, isprint,
                                             ispunct, isspace, isupper, isxdigit, tolower, toupper};
  unsigned long digest = 0;
  for (volatile int c = -128; c < 256; c++) {
    int values[] = {isalnum(c), isalpha(c), iscntrl(c), isgraph(c), islower(c), isprint(c), ispunct(c),
                    isspace(c), isupper(c), isxdigit(c), isdigit(c), isblank(c)};
    for (int i = 0; i < 12; i++) digest = (digest * 31 + values[i]) * 31 + functions[i](c);
  }
  printf("classes %lx, EOF %d\n", digest, functions[10](EOF));
}

static void random_text(char *text, int most) {
  int size = rand() % (most + 1);
  for (text[size] = 0; size-- > 0;) text[size] = "aaaabA, \xE9"[rand() % 9];
}

static void search_and_compare(void) {
  unsigned long digest = 0;
  for (int round = 0; round < 5000; round++) {
    char text[400], other[8], copy[400], *rest = copy;
    random_text(text, round % 2 ? 4 : 399), random_text(other, round % 3 ? 2 : 7);
    char *found[] = {strstr(text, other), strpbrk(text, other), strrchr(text, *other), strcasestr(text, other)};
    long values[] = {strcmp(text, other), strncmp(text, other, round % 5), strcasecmp(text, other), strcoll(text, other),
                     strncasecmp(text, other, round % 5), strspn(text, other), strcspn(text, other)};
    for (int i = 0; i < 4; i++) digest = digest * 31 + (found[i] ? found[i] - text : -1);
    for (int i = 0; i < 7; i++) digest = digest * 31 + values[i];
    for (char *token = strtok(strcpy(copy, text), other); token; token = strtok(0, other)) digest = digest * 31 + (token - copy) + strlen(token);
    strcpy(copy, text);
    for (char *token; (token = strsep(&rest, other));) digest = digest * 31 + strlen(token);
  }
  printf("searches %lx\n", digest);
}

static void print_rare_formats(void) {
  static char text[2000] = "start";
  for (int i = 0; i < 300; i++) sprintf(text, opaque("%s %d"), text, i);
  printf("%zu %.12s\n", strlen(text), text);
  printf("%d %s\n", snprintf(text, 4, opaque("%d|%e"), 12345, 1.0), text);
  printf(opaque("%3$s %1$*2$.*4$f %5$ld %3$s %6$Lg\n"), 2.5, 8, "three", 2, 1L << 40, 0.25L);
  short count;
  printf(opaque("%600s%hn|%-5ls|%lc|%.2S\n"), "", &count, L"ab", L'c', L"def");
  printf("%d %g %g %f\n", count, strtod(opaque("-nan"), 0), acos(atof(opaque("2"))), sqrt(atof(opaque("-1"))));
  printf("%d\n", fprintf(stdin, opaque("%d"), 1));
}

static void scan_rare_formats(void) {
  char *word, digits[300];
  int first, second;
  double real;
  long double long_real;
  memset(digits, '1', 299), digits[299] = 0;
  int count = sscanf(digits, "%ms", &word) + sscanf(digits, "%lf", &real);
  count += sscanf("1 2", opaque("%2$d %1$d"), &first, &second) + sscanf("0.375", "%Lf", &long_real);
  printf("%d %zu %.17g %d %d %Lg\n", count, strlen(word), real, first, second, long_real);

  FILE *file = tmpfile();
  setvbuf(file, 0, _IONBF, 0);
  fputs("12 3.5e1x", file);
  rewind(file);
  count = fscanf(file, "%d%lf", &first, &real);
  printf("%d %d %g at %ld", count, first, real, ftell(file));
  printf(" %c\n", fgetc(file));
}

int main(void) {
  classify();
  search_and_compare();
  print_rare_formats();
  scan_rare_formats();
  for (int code = -1; code <= 41; code++) puts(strerror(code));
  uint_fast32_t fast = UINT32_MAX;
  printf("%" PRIuFAST32 " %" PRIdFAST16 " %d\n", fast + 1, INT_FAST16_MAX, BUFSIZ);
}
