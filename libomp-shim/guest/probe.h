/* `compare` alters what the omp_* routines return, to learn which printed numbers follow them. Only the
 * program sees that: the runtime shares work by the true values. All is zero in any other run. */
#pragma once

extern struct probe {
  /* These are added to a thread's number, to a number of threads, and to any other setting. */
  int thread, team, setting;
  /* Whether the first omp_test_lock fails. */
  int fails_lock;
} __openmp_probe;

#define PROBED_THREAD(value) ((value) + __openmp_probe.thread)
#define PROBED_TEAM(value) ((value) + __openmp_probe.team)
#define PROBED_SETTING(value) ((int)((unsigned)(value) + __openmp_probe.setting))
#define PROBED_SWITCH(value) ((value) ^ (__openmp_probe.setting != 0))
