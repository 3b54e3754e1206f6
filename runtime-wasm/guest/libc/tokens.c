/* strtok, strstr and their relatives. Zig's versions first measure the whole rest of the text,
 * which makes splitting a file into words quadratic. */
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* How many leading characters are in the set, or are not. */
static size_t span(const char *text, const char *set, bool is_inside) {
  uint64_t members[4] = {0};
  for (const unsigned char *member = (const void *)set; *member; member++) members[*member / 64] |= 1UL << *member % 64;
  const unsigned char *next = (const void *)text;
  while (*next && (members[*next / 64] >> *next % 64 & 1) == is_inside) next++;
  return (const char *)next - text;
}

size_t strspn(const char *text, const char *set) { return span(text, set, true); }
size_t strcspn(const char *text, const char *set) { return span(text, set, false); }

char *strpbrk(const char *text, const char *set) {
  text += strcspn(text, set);
  return *text ? (char *)text : 0;
}

char *strsep(char **rest, const char *separators) {
  char *token = *rest;
  if (token && (*rest = strpbrk(token, separators))) *(*rest)++ = 0;
  return token;
}

char *strtok_r(char *restrict text, const char *restrict separators, char **restrict rest) {
  if (!text && !(text = *rest)) return 0;
  text += strspn(text, separators);
  *rest = text + strcspn(text, separators);
  if (**rest) *(*rest)++ = 0;
  return *text ? text : 0;
}

char *strtok(char *restrict text, const char *restrict separators) {
  static char *rest;
  return strtok_r(text, separators, &rest);
}

/* Searches windows that double in size, so the work is in proportion to the match's distance. */
char *strstr(const char *text, const char *wanted) {
  size_t size = strlen(wanted);
  for (size_t step = size + 64;; text += step, step *= 2) {
    const char *end = memchr(text, 0, step + size);
    char *found = memmem(text, end ? (size_t)(end - text) : step + size, wanted, size);
    if (found || end) return found;
  }
}
