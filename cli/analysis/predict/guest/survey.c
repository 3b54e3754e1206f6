/* Watches the program's reads and writes, for what the model leaves out: traffic to memory, and
 * cache lines that several threads write. The threads run one at a time, so nothing here is locked. */
#include "host.h"
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { LINE_BITS = 6, CACHED_LINES = CACHE_BYTES >> LINE_BITS, WRITTEN_LINES = 1 << 14, SITES = 1 << 16 };

/* A direct-mapped cache, whose misses stand for the bytes that come from memory. */
static uint32_t cached[CACHED_LINES];

/* A line's latest writer, and the one before. `bytes` has a bit for each byte that was written. */
static struct written {
  uint32_t line, epoch;
  struct writer { uint32_t thread, writes; uint64_t bytes; } latest, other;
} written[WRITTEN_LINES];

/* For a region's site, its misses. For a write's site, the writes to a line that another thread wrote as often. */
static uint64_t misses[SITES], contested[SITES];

/* Goes up at each fork and barrier, since writes on both sides of one do not compete. */
static uint32_t epoch, threads;
static int region, depth;
static _Thread_local uint32_t thread;

/* The program counts this down at each write, and calls `__survey_write` when it is below zero. */
int32_t __survey_unwatched_writes;
/* What was left of that count when the last region ended. */
static int32_t unwatched_in_regions;

static void report(void);

/* Zero for a survey of the whole run. */
static long regions_left;

__attribute__((constructor)) static void read_end(void) {
  const char *end = getenv(SURVEY_END);
  if (end) regions_left = atol(end);
}

void __survey_fork(int site) {
  if (depth++ > 0) return;
  region = site, epoch++;
  __survey_unwatched_writes = unwatched_in_regions;
}

void __survey_join(void) {
  if (--depth > 0) return;
  if (--regions_left == 0) report(), _Exit(0);
  unwatched_in_regions = __survey_unwatched_writes;
  __survey_unwatched_writes = 0;
}

void __survey_barrier(void) {
  if (omp_get_thread_num() == 0) epoch++;
}

/* Called for the lines of the sampled sets only. */
void __survey_touch(uint32_t line) {
  if (cached[line % CACHED_LINES] == line) return;
  cached[line % CACHED_LINES] = line;
  if (depth) misses[region] += SET_SAMPLING;
}

/* Returns for how many writes this one stands. After a site's first writes, only bursts are watched. */
static int weigh_write(int site) {
  enum { ALL_WATCHED = 1 << 22, BURST = 1 << 12, BURST_SAMPLING = 32 };
  static uint64_t watched[SITES];
  static uint32_t in_bursts;
  if (watched[site]++ < ALL_WATCHED) return 1;
  if (++in_bursts % BURST == 0) __survey_unwatched_writes = BURST * (BURST_SAMPLING - 1);
  return BURST_SAMPLING;
}

void __survey_write(uintptr_t address, int site) {
  /* Until the next fork. */
  __survey_unwatched_writes = depth ? 0 : INT32_MAX;
  if (!depth) return;
  uint32_t line = address >> LINE_BITS;
  int weight = weigh_write(site);
  if (!thread) thread = ++threads;
  struct written *entry = &written[line % WRITTEN_LINES];
  if (entry->line != line || entry->epoch != epoch) *entry = (struct written){line, epoch, {thread, 0, 0}, {0, 0, 0}};
  if (entry->latest.thread != thread) {
    entry->other = entry->latest;
    entry->latest = (struct writer){thread, 0, 0};
  }
  entry->latest.bytes |= 1ULL << address % 64;
  /* The same bytes would be a race or a lock's matter. */
  if (++entry->latest.writes <= entry->other.writes && entry->other.writes >= MANY_WRITES &&
      !(entry->latest.bytes & entry->other.bytes))
    contested[site] += weight;
}

__attribute__((destructor)) static void report(void) {
  for (int site = 0; site < SITES; site++) {
    if (!misses[site] && !contested[site]) continue;
    char note[80];
    snprintf(note, sizeof note, SURVEY_NOTE "%d %lu %lu", site, (unsigned long)misses[site], (unsigned long)contested[site]);
    __note(note);
  }
}
