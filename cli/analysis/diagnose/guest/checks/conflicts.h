/* Decides whether two accesses to one piece of memory are a data race. */
#pragma once
#include "../base/pages.h"

/* Compares an access with those in the cell, reports any race, and records the access. */
void check_cell(struct cell *cell, address at, struct access access);
