#include "faults.h"
#include "../base/limitations.h"
#include "../base/recent.h"
#include "../base/report.h"
#include "heap.h"
#include "variables.h"

void report_forbidden(address at, uint32_t size, site site, bool is_write) {
  if (at < NULL_GUARD_BYTES) {
    report_finding("\"kind\":\"null\",\"site\":%u,\"isWrite\":%d", site, is_write);
    stop_diagnosis("fault");
  }
  /* The cache has noted the write, and would answer for a later read of the same place. */
  if (is_write) forget_recent_writes();
  /* The object is cached: the search is slow, and a faulty loop hits the same object many times. */
  static struct object object;
  bool is_new = is_new_finding(MEMORY_KEYS | site);
  if (!is_new && !is_write) return;
  if (is_new || !is_near(object, at, MIN_REDZONE_BYTES, MIN_REDZONE_BYTES)) {
    if (!find_variable(at, &object)) object = find_block(at);
  }
  int64_t offset = (int64_t)at - object.start;
  if (is_new && object.is_freed) {
    report_finding("\"kind\":\"freed\",\"site\":%u,\"isWrite\":%d,\"allocated\":%u,\"freed\":%u", site, is_write,
                   object.allocated, object.freed);
  } else if (is_new) {
    report_finding("\"kind\":\"redzone\",\"site\":%u,\"isWrite\":%d,\"offset\":%ld,\"size\":%u,\"allocated\":%u,\"isOnHeap\":%d",
                   site, is_write, offset, object.size, object.allocated, object.is_on_heap);
  }
  /* A write beyond the red zone would corrupt memory, and make later findings meaningless. */
  bool is_far = offset < -MIN_REDZONE_BYTES || offset + size >= (int64_t)object.size + MIN_REDZONE_BYTES;
  if (is_write && is_far) stop_diagnosis("fault");
}

void __diagnose_bad_index(int64_t index, int64_t length, site site) {
  if (!is_new_finding(INDEX_KEYS | site)) return;
  report_finding("\"kind\":\"index\",\"site\":%u,\"index\":\"%ld\",\"length\":%ld", site, index, length);
}

/* For a 64-bit product the inline check is only approximate, so the exact one is made here. */
void __diagnose_overflow(int64_t left, int64_t right, int operator, int bits, site site) {
  int64_t product;
  if (operator == '*' && bits == 64 && !__builtin_mul_overflow(left, right, &product)) return;
  if (!is_new_finding(OVERFLOW_KEYS | site)) return;
  report_finding("\"kind\":\"overflow\",\"site\":%u,\"operation\":\"%ld %c %ld\",\"bits\":%d", site, left, operator,
                 right, bits);
}

void __diagnose_unset(site read, site clause) {
  if (is_new_finding(UNSET_KEYS | clause)) report_finding("\"kind\":\"unset\",\"site\":%u,\"clause\":%u", read, clause);
}
