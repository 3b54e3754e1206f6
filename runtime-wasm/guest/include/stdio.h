/* musl's <stdio.h>, with glibc's BUFSIZ: programs size their lines by it. */
#include_next <stdio.h>

#undef BUFSIZ
#define BUFSIZ 8192
