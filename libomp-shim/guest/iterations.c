/* The stack of loops that nested regions have interrupted. */
#include "iterations.h"
#include <stdlib.h>

_Thread_local struct loop __openmp_loop;

static _Thread_local struct saved_loop {
  struct loop loop;
  struct saved_loop *outer;
} *saved;

void __openmp_save_loop(void) {
  struct saved_loop *entry = __openmp_allocate(sizeof *entry, 1);
  *entry = (struct saved_loop){__openmp_loop, saved};
  saved = entry;
}

void __openmp_restore_loop(void) {
  struct saved_loop *entry = saved;
  __openmp_loop = entry->loop;
  saved = entry->outer;
  free(entry);
}
