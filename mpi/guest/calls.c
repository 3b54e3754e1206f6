/* What every call shares: the rank's lock, errors, and handles. */
#include "internal.h"
#include "platform.h"
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum phase phase;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
/* The name of the MPI call that the program made. Calls that the library makes inside it do not
 * change this. */
static _Thread_local const char *call;

void lock_rank(void) { pthread_mutex_lock(&lock); }
void unlock_rank(void) { pthread_mutex_unlock(&lock); }
const char *current_call(void) { return call; }

const char *enter_call(const char *name) {
  if (call) return call;
  call = name;
  if (phase != PHASE_RUNNING) fail(phase == PHASE_BEFORE ? "MPI_Init has not been called" : "MPI_Finalize has been called");
  lock_rank();
  return 0;
}

void leave_call(const char **outer) {
  if (*outer) return;
  call = 0;
  unlock_rank();
}

_Noreturn void fail(const char *format, ...) {
  char message[400];
  int start = call ? snprintf(message, sizeof message, "%s: ", call) : 0;
  va_list values;
  va_start(values, format);
  vsnprintf(message + start, sizeof message - start, format, values);
  va_end(values);
  __fail(message);
}

void *allocate(size_t bytes) {
  void *block = calloc(1, bytes + 1);
  if (!block) fail("out of memory");
  return block;
}

int add_handle(struct handles *handles, void *record) {
  int index = handles->first_free;
  while (index < handles->count && handles->records[index]) index++;
  if (index == handles->capacity) {
    handles->capacity = 2 * index + 32;
    handles->records = realloc(handles->records, handles->capacity * sizeof record);
    if (!handles->records) fail("out of memory");
  }
  if (index == handles->count) handles->count++;
  handles->records[index] = record;
  handles->first_free = index + 1;
  return handles->null + 1 + index;
}

void *find_handle(const struct handles *handles, int handle) {
  long index = (long)handle - handles->null - 1;
  if (index >= 0 && index < handles->count && handles->records[index]) return handles->records[index];
  if (handle == handles->null) fail("the %s is a null handle", handles->kind);
  fail("%d is not a valid %s; it was freed or never created, or the arguments are in the wrong order", handle, handles->kind);
}

void drop_handle(struct handles *handles, int *handle) {
  int index = *handle - handles->null - 1;
  handles->records[index] = 0;
  if (index < handles->first_free) handles->first_free = index;
  *handle = handles->null;
}
