#pragma once
#include "internal.h"

/* Gives the program a handle for the request. */
int make_handle(struct request *request, MPI_Request *handle) INTERNAL(make_handle);
