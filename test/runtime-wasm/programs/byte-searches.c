/* The searches and comparisons that take many bytes at once: every length, alignment and place of a
 * difference, on both sides of a page's end. The bytes around each text would change a wrong answer. */
#include <stdio.h>
#include <string.h>

enum { PAGE = 4096, LONGEST = 290 };

static _Alignas(PAGE) char first[2 * PAGE], second[2 * PAGE];
static long checks, mistakes;

static void expect(int holds) { checks++, mistakes += !holds; }

static void check(char *volatile a, char *volatile b, int length) {
  for (int i = -70; i < length + 70; i++) a[i] = i % 2 ? 0 : '!', b[i] = '?';
  for (int i = 0; i < length; i++) a[i] = b[i] = 'a' + i % 23 + (i % 5 ? 0 : 128);
  expect(!memcmp(a, b, length) && !memchr(a, '!', length));
  a[length] = b[length] = 0;
  expect(strlen(a) == length && !strcmp(a, b) && !strchr(a, '!') && strchr(a, 0) == a + length);
  for (int place = length - 1; place >= 0; place -= 1 + (length - place) / 20) {
    int difference = '!' - (unsigned char)b[place];
    a[place] = '!';
    expect(memcmp(a, b, length) < 0 && strcmp(a, b) == difference && strcmp(b, a) == -difference);
    expect(strchr(a, '!') == a + place && memchr(a, '!', length) == a + place && !memchr(a, '!', place));
  }
}

int main(void) {
  for (int length = 0; length <= LONGEST; length++)
    for (int before = 0; before <= LONGEST; before += 1 + before / 20)
      check(first + PAGE - before, second + PAGE - (before * 7 + length) % 300, length);
  printf("%ld mistakes in %ld checks\n", mistakes, checks);
}
