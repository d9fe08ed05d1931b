/* Making and checking a run of consecutive values, in loops without a branch so that they are vectorized. */
#ifndef BATCH_H
#define BATCH_H

#include "kind.h"

/* How many of the transfer's values, from `next` on, go into a batch of that size. */
static inline size_t batch_size(transfer job, int64_t next, size_t most) {
    size_t left = (size_t)(job.count - next);
    return left < most ? left : most;
}

static inline void batch_fill(int64_t *values, size_t count, int64_t first) {
    for (size_t i = 0; i < count; i++) {
        values[i] = first + (int64_t)i;
    }
}

static inline void batch_check(const int64_t *values, size_t count, int64_t first) {
    int64_t differences = 0;
    for (size_t i = 0; i < count; i++) {
        differences |= values[i] ^ (first + (int64_t)i);
    }
    check_value(differences, 0);
}

#endif
