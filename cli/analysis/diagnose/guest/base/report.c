#include "report.h"
#include "limitations.h"
#include "table.h"
#include "host.h"
#include <stdarg.h>
#include <stdio.h>

bool is_new_finding(uint32_t key) {
  static struct table reported;
  return !table_find(&reported, key) && table_obtain(&reported, key, 1);
}

void report_finding(const char *format, ...) {
  char note[MAX_NOTE_BYTES] = FINDING_NOTE;
  size_t start = sizeof FINDING_NOTE - 1;
  va_list fields;
  va_start(fields, format);
  vsnprintf(note + start, sizeof note - start, format, fields);
  va_end(fields);
  __note(note);
}
