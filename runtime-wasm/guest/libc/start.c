/* Start-up: from the host's call of `_start` to `main`. */
#include "host.h"
#include "libc.h"
#include "stdio_impl.h"
#include "streams.h"
#include "threads/thread.h"
#include "wasi.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void __wasm_call_ctors(void);
/* The compile step gives every form of `main` this one signature. */
int __omp_wasm_main(int argc, char **argv, char **envp);

size_t __pointer_shift;

static char **read_strings(int (*get_sizes)(host_address, host_address),
                           int (*get)(host_address, host_address), int *found) {
  uint32_t count = 0, size = 0;
  get_sizes(to_host(&count), to_host(&size));
  char **list = calloc(1, (count + 1) * (sizeof *list + sizeof(host_address)) + size);
  if (!list) __fail("the memory limit leaves no room for the arguments");
  host_address *addresses = (host_address *)(list + count + 1);
  get(to_host(addresses), to_host(addresses + count));
  for (uint32_t i = 0; i < count; i++) list[i] = from_host(addresses[i]);
  *found = count;
  return list;
}

static void prepare_libc(void) {
  static size_t no_auxiliary_values[2];
  libc.auxv = no_auxiliary_values;
  libc.page_size = 4096;
  libc.can_do_threads = libc.threaded = libc.need_locks = 1;
  stdin->lock = stdout->lock = stderr->lock = 0;
  __prepare_standard_output();
}

static void start_program(void *unused) {
  (void)unused;
  int argc, variables;
  prepare_libc();
  char **argv = read_strings(__wasi_args_sizes_get, __wasi_args_get, &argc);
  __environ = read_strings(__wasi_environ_sizes_get, __wasi_environ_get, &variables);
  __progname = __progname_full = argc ? argv[0] : "";
  /* `compare` moves the stack and the heap, to learn which printed numbers are addresses. */
  const char *variable = getenv("OMP_WASM_ADDRESS_SHIFT");
  size_t shift = variable ? atol(variable) : 0;
  void *volatile gaps[] = {__builtin_alloca(shift), shift ? malloc(shift) : 0};
  (void)gaps[0];
  __pointer_shift = shift / 2;
  __wasm_call_ctors();
  exit(__omp_wasm_main(argc, argv, __environ));
}

void _start(void) {
  enter_thread(__create_main_thread());
  __run_outermost(start_program, 0);
}
