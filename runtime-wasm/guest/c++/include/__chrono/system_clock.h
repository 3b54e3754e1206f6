// libc++ itself is built with this clock, so its definition stands among the library's own files.
#pragma once
#include "../../library/include/__chrono/system_clock.h"
