/* scanf's %c, %s and %[, for narrow and wide characters. */
#include "buffer.h"
#include "scan.h"
#include <stdint.h>
#include <wchar.h>

/* Its bytes together count as one in the width. Returns WEOF if they are no character. */
static wint_t take_wide(struct input *input) {
  mbstate_t state = {0};
  wchar_t character;
  for (;;) {
    size_t outcome = mbrtowc(&character, &(char){take(input)}, 1, &state);
    if (outcome != (size_t)-2) return outcome == (size_t)-1 ? WEOF : (wint_t)character;
    input->width++;
    if (peek(input) == EOF) return WEOF;
  }
}

static void store(struct buffer *text, wint_t character, bool is_wide) {
  for (size_t i = 0; i < (is_wide ? sizeof(wchar_t) : 1); i++) append(text, character >> 8 * i);
}

bool __scan_text(struct input *input, const struct field *field, const bool *is_wanted) {
  struct buffer text = {0};
  if (!field->allocates) text = (struct buffer){.bytes = field->target, .room = SIZE_MAX};
  bool is_wide = field->size >= SIZE_LONG, has_matched = false;
  for (int next; (next = peek(input)) != EOF && is_wanted[next];) {
    wint_t character = is_wide ? take_wide(input) : (wint_t)take(input);
    if (!(has_matched = character != WEOF)) break;
    if (field->target) store(&text, character, is_wide);
  }
  if (has_matched && field->target) {
    if (field->letter != 'c') store(&text, 0, is_wide);
    if (field->allocates) *(char **)field->target = text.bytes;
  } else if (text.is_on_heap) {
    free(text.bytes);
  }
  return has_matched;
}
