/* What the rest of libc calls to set up and flush the standard streams. */
#pragma once
#include <stdio.h>

/* Writes out what a stream holds, unless another thread is using it. */
void __flush_unless_busy(FILE *stream);
void __prepare_standard_output(void);

/* Added to what %p prints. It is zero except when `compare` looks for addresses: globals cannot move. */
extern size_t __pointer_shift;
