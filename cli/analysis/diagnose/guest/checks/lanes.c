/* Finds dependences between the iterations of a `simd` loop. Lanes run in step, so a dependence holds
 * only if the earlier iteration's access also comes earlier in the loop's text. */
#include "../base/report.h"
#include "../order/strand.h"

/* The latest accesses to one address in one run of a loop. A collision only forgets them. */
static struct history {
  address at;
  uint32_t run;
  /* `read` is of a value that its own iteration did not write. */
  struct lane_access {
    uint32_t iteration, position;
    site site;
  } write, read;
} histories[1 << 14];

/* Instrumented code counts here each time that it enters a `simd` loop. */
uint32_t __diagnose_lane_runs;

static struct history *history_of(address at, uint32_t run) {
  struct history *history = &histories[(at ^ run << 20) * 0x9e3779b1u >> 18];
  if (history->at != at || history->run != run) *history = (struct history){.at = at, .run = run};
  return history;
}

static bool is_in_reach(struct lane_access past, struct lane_access present, uint32_t lanes) {
  return past.position && present.iteration - past.iteration < lanes;
}

static bool is_overtaken(struct lane_access past, struct lane_access present, uint32_t lanes) {
  return is_in_reach(past, present, lanes) && past.iteration != present.iteration && past.position > present.position;
}

static void report_lanes(struct lane_access past, bool wrote, struct lane_access present, bool writes, site loop) {
  if (!is_new_finding(LANE_KEYS | present.site)) return;
  report_finding("\"kind\":\"race\",\"accesses\":[" ACCESS_FORMAT "," ACCESS_FORMAT "]",
                 past.site, wrote, 0, past.iteration, ROLE_LANE, loop, 0, 0,
                 present.site, writes, 0, present.iteration, ROLE_LANE, loop, 0, 0);
}

/* `position` counts from 1, in the order of the text. A null address is a lane's own memory. */
#define LANE_PARAMETERS const void *at, uint32_t run, uint32_t iteration, uint32_t position, uint32_t lanes, site loop, site site

void __diagnose_lane_read(LANE_PARAMETERS) {
  if (!at) return;
  struct history *history = history_of(address_of(at), run);
  struct lane_access read = {iteration, position, site};
  if (history->write.position && history->write.iteration == iteration) return;
  if (is_overtaken(history->write, read, lanes)) report_lanes(history->write, true, read, false, loop);
  if (!is_in_reach(history->read, read, lanes) || history->read.position <= position) history->read = read;
}

/* Compilers give each lane its own copy of a scalar that is only overwritten, so only two writes of
 * an array's item or a member conflict. */
void __diagnose_lane_write(LANE_PARAMETERS, int is_item) {
  if (!at) return;
  struct history *history = history_of(address_of(at), run);
  struct lane_access write = {iteration, position, site};
  if (is_overtaken(history->read, write, lanes)) report_lanes(history->read, false, write, true, loop);
  if (is_item && is_overtaken(history->write, write, lanes)) report_lanes(history->write, true, write, true, loop);
  history->write = write;
}
