/* What a program may ask about the machine that it runs on. */
#include "heap/heap.h"
#include "host.h"
#include "probe.h"
#include "pthread_impl.h"
#include "wasi.h"
#include <string.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>

long __linux_sched_yield(void) { return __from_wasi_error(__wasi_sched_yield()); }

long __linux_sched_getaffinity(size_t size, unsigned char *set) {
  size_t processors = __host_processor_count();
  memset(set, 0, size);
  for (size_t i = 0; i < processors && i / 8 < size; i++) set[i / 8] |= 1 << i % 8;
  return size;
}

/* The host does not say where a worker runs; this at least stays within the affinity mask. */
long __linux_getcpu(unsigned *processor) {
  *processor = PROBED_THREAD((__pthread_self()->tid - 1) % __host_processor_count());
  return 0;
}

long __linux_getrandom(void *buffer, size_t size) {
  int error = __wasi_random_get(to_host(buffer), size);
  return error ? __from_wasi_error(error) : (long)size;
}

long __linux_prlimit(int resource, struct rlimit *old_limit) {
  rlim_t limit = resource == RLIMIT_STACK    ? (rlim_t)__host_stack_size()
                 : resource == RLIMIT_AS     ? (rlim_t)__host_memory_limit()
                 : resource == RLIMIT_NOFILE ? MAX_OPEN_FILES
                                             : RLIM_INFINITY;
  if (old_limit) *old_limit = (struct rlimit){limit, limit};
  return 0;
}

long __linux_sysinfo(struct sysinfo *info) {
  unsigned long total = __host_memory_limit();
  *info = (struct sysinfo){
      .totalram = total, .freeram = total - __heap_extent(), .procs = 1, .mem_unit = 1};
  return 0;
}

int uname(struct utsname *names) {
  *names = (struct utsname){
      .sysname = "WASI", .nodename = "localhost", .release = "1", .machine = "wasm64"};
  return 0;
}
