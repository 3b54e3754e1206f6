/* Tells the host that the diagnosis is incomplete. diagnose-run.ts turns each name into a warning. */
#pragma once
#include "base.h"

enum { MAX_NOTE_BYTES = 512 };

void note_limitation(const char *name);
/* Notes the reason as a limitation, and ends the program. */
_Noreturn void stop_diagnosis(const char *reason);
