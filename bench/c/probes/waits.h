/* The `wait` key. */
#ifndef WAITS_H
#define WAITS_H

#include "harness/request.h"

/* Not an fl_wait: the calls that never block, in the retry loop. */
enum { POLL = FL_YIELD + 1 };

static inline int request_wait(const request *asked, const char *fallback) {
    static const char *const names[] = {
        [FL_PARK] = "PARK", [FL_SPIN] = "SPIN", [FL_YIELD] = "YIELD", [POLL] = "POLL", NULL};
    return request_choice(asked, "wait", fallback, names);
}

#endif
