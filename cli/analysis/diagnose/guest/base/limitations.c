#include "limitations.h"
#include "host.h"
#include <stdio.h>
#include <stdlib.h>

void note_limitation(const char *name) {
  char note[MAX_NOTE_BYTES];
  snprintf(note, sizeof note, LIMITATION_NOTE "%s", name);
  __note(note);
}

_Noreturn void stop_diagnosis(const char *reason) {
  note_limitation(reason);
  _Exit(EXIT_FAILURE);
}
