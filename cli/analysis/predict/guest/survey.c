/* Watches the program's reads and writes, for what the model leaves out: traffic to memory, and
 * cache lines that several threads write. The threads run one at a time, so nothing here is locked. */
#include "host.h"
#include <omp.h>
#include <stdio.h>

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

void __survey_fork(int site) {
  if (depth++ == 0) region = site, epoch++;
}

void __survey_join(void) { depth--; }

void __survey_barrier(void) {
  if (omp_get_thread_num() == 0) epoch++;
}

static inline void touch(uint32_t line) {
  if (cached[line % CACHED_LINES] == line) return;
  cached[line % CACHED_LINES] = line;
  if (depth) misses[region]++;
}

void __survey_read(uintptr_t address) { touch(address >> LINE_BITS); }

void __survey_write(uintptr_t address, int site) {
  uint32_t line = address >> LINE_BITS;
  touch(line);
  if (!depth) return;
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
    contested[site]++;
}

__attribute__((destructor)) static void report(void) {
  for (int site = 0; site < SITES; site++) {
    if (!misses[site] && !contested[site]) continue;
    char note[80];
    snprintf(note, sizeof note, SURVEY_NOTE "%d %lu %lu", site, (unsigned long)misses[site], (unsigned long)contested[site]);
    __note(note);
  }
}
