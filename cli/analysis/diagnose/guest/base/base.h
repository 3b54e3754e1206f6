/* The types and macros that all of the detector uses. The program's threads run one at a time, so
 * the detector needs no locks.
 *
 * The detector has three layers, each of which uses only those before it: base/ (storage and
 * reports), order/ (what happens before what) and checks/ (what is a race or a fault). */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* To see an OpenMP construct, the detector defines the shim's entry point as INTERCEPT(name), which
 * calls the real one as SHIM(name). */
#define SHIM(name) real_##name
#define INTERCEPT(name) __shim_##name
#include "imports.h"

/* Defines a wrapper for a library function. The linker's --wrap redirects all calls to it. */
#define WRAP(result, name, ...) result __real_##name(__VA_ARGS__); result __wrap_##name(__VA_ARGS__)

/* Every address fits in 32 bits. */
typedef uint32_t address;
#define address_of(pointer) ((address)(uintptr_t)(pointer))

/* A place in the source, as sites.ts numbers them. */
typedef uint32_t site;

/* A stretch of one strand's work (see order/strand.h). Steps are numbered from 1, in the order in
 * which they begin. */
typedef uint32_t step;
enum { LAST_STEP = 0xfffffff0 };

/* The real allocator. `malloc` itself is wrapped, to check the program's heap. */
void *__libc_malloc(size_t bytes);
void *__libc_calloc(size_t count, size_t size);
void __libc_free(void *block);
