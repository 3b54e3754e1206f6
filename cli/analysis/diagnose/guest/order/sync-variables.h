/* The variables through which threads synchronise: atomics, flags, and the objects of POSIX threads. */
#pragma once
#include "../base/clock.h"

struct sync_variable {
  struct clock released;
  /* A thread has waited on it, so plain accesses to it are not reported as races. */
  bool is_flag;
};

/* Returns null if there is none. */
struct sync_variable *find_sync_variable(address at);
/* Creates one if there is none. */
struct sync_variable *sync_variable_at(const volatile void *object);
void acquire_at(const volatile void *object);
void release_at(const volatile void *object);
bool is_flag(address at);
