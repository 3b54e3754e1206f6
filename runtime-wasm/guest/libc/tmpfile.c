/* A program may not use /tmp, so its temporary file is made in the working folder, and unlinked at
 * once. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

FILE *tmpfile(void) {
  char name[] = ".tmpfile-XXXXXX";
  int fd = mkstemp(name);
  if (fd < 0) return 0;
  unlink(name);
  return fdopen(fd, "w+");
}
