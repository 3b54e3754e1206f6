/* What the host offers beyond WASI. Calls that can fail return a WASI errno. */
#pragma once
#include "host-address.h"
#include "platform.h"

#define HOST(name) HOST_IMPORT("omp_wasm", #name)

HOST(processor_count) int __host_processor_count(void);
HOST(memory_limit) double __host_memory_limit(void);
HOST(stack_size) double __host_stack_size(void);
HOST(peak_memory) double __host_peak_memory(void);
HOST(getcwd) int __host_getcwd(host_address buffer, uint32_t size);
HOST(chdir) int __host_chdir(host_address path, uint32_t size);
/* Makes `target` another name for `fd`; or, unless `exact`, the first free number from there up. */
HOST(dup) int __host_dup(int fd, int target, int exact, host_address result);

/* Whether the host labels each write with its thread. If so, stdout must not buffer, as threads
 * share its buffer. */
HOST(labels_output) int __host_labels_output(void);
/* Lets the host recover stdout's buffer if the run is stopped: passes the addresses of its start
 * and end pointers, and of a flag that is set during a write. */
HOST(watch_output) int __host_watch_output(host_address start, host_address end, host_address is_writing);
/* Sends the host a note about the run, such as MEMORY_LIMIT_NOTE. Repeats are ignored. */
HOST(note) int __host_note(host_address text, uint32_t size);

/* Waits while the word holds the value, and lets the host check for a deadlock. Returns 0 if the
 * time ran out. */
HOST(wait_long) int __host_wait_long(host_address word, int value, double milliseconds);

/* Ends the program; the host adds the thread and the call stack to the message. */
HOST(fail) _Noreturn void __host_fail(host_address message, uint32_t size);
/* Abandons the calling thread's frames. The host then calls the export `omp_wasm_thread_left`. */
HOST(leave_thread) _Noreturn void __host_leave_thread(void);

void __note(const char *text);
