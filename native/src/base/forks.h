/* Counts the process's forks, in the parent and in the child, so that a call can tell in one load that there was one.
 */
#ifndef FL_FORKS_H
#define FL_FORKS_H

#include "lock.h"

/* For bookkeeping that a fork must not cut in two. A child never inherits it held. */
extern fl_lock fl_fork_lock;

extern _Atomic uint32_t fl_fork_count;

static inline uint32_t fl_forks(void) {
    return atomic_load_explicit(&fl_fork_count, memory_order_relaxed);
}

#endif
