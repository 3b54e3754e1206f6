/* The order in which threads take their turns. The host chooses it through the environment. */
#pragma once

/* Call where a team's threads all become free to run: at a region's start, and after a barrier. */
void start_in_order(void);
/* Call before a lock or an atomic operation. */
void interleave(void);
