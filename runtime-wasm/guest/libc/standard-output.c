/* stdout's buffering. It is line-buffered, even in a pipe, so that lines appear as they are
 * printed. After very many lines to anything but a terminal it becomes block-buffered, as under
 * gcc. The host recovers the last block if the program is stopped. */
#include "host.h"
#include "stdio_impl.h"
#include "streams.h"
#include <unistd.h>

enum { LINES_ONE_BY_ONE = 1000 };

/* Keeps the host from collecting what is being written. */
static volatile int is_writing;

static size_t write_counting(FILE *stream, const unsigned char *bytes, size_t size) {
  static unsigned writes;
  if (++writes == LINES_ONE_BY_ONE && stream->buf_size && !(stream->flags & F_SVB) && !isatty(stream->fd)) {
    stream->lbf = EOF;
    __host_watch_output(to_host(&stream->wbase), to_host(&stream->wpos), to_host(&is_writing));
  }
  is_writing = 1;
  size_t written = __stdio_write(stream, bytes, size);
  is_writing = 0;
  return written;
}

void __prepare_standard_output(void) {
  stdout->write = write_counting;
  if (__host_labels_output()) stdout->buf_size = 0;
}
