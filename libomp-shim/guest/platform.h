/* What the shim's guest code needs from the C library that it is linked with, as host.ts is what its
 * TypeScript needs from the host. The runtime includes this header, and the shim none of the runtime's. */
#pragma once

#include <stdint.h>

/* Ends the program with a message. */
_Noreturn void __fail(const char *message);

/* Starts a thread that never ends, and that the program's exit does not wait for. Returns an errno. */
int __create_openmp_thread(void *(*routine)(void *), void *argument, uintptr_t stack_size);
/* The same, but leaves it to the host to run the thread. Returns its record, or null. */
void *__prepare_openmp_thread(void *(*routine)(void *), void *argument, uintptr_t stack_size);

/* The shim defines this, and the C library calls it when a thread ends. */
void __openmp_thread_ends(void);
