/* Findings go to the host as notes, which it keeps however the run ends. */
#include "support.h"
#include "host.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_NOTE = 512 };

bool is_new_finding(uint32_t key) {
  static struct table reported;
  return !table_find(&reported, key) && table_obtain(&reported, key, 1);
}

void report_finding(const char *format, ...) {
  char note[LONGEST_NOTE] = FINDING_NOTE;
  size_t start = sizeof FINDING_NOTE - 1;
  va_list fields;
  va_start(fields, format);
  vsnprintf(note + start, sizeof note - start, format, fields);
  va_end(fields);
  __note(note);
}

void note_limitation(const char *name) {
  char note[LONGEST_NOTE];
  snprintf(note, sizeof note, LIMITATION_NOTE "%s", name);
  __note(note);
}

_Noreturn void stop_diagnosis(const char *reason) {
  note_limitation(reason);
  _Exit(EXIT_FAILURE);
}
