/*
 * One thread's timings, for percentiles. When they outgrow their room a random half is kept, so every timing of the run
 * has the same chance. Keeping every other one would fall into step with a queue's own periods.
 */
#ifndef SAMPLES_H
#define SAMPLES_H

#include "basics.h"

typedef struct samples samples;

/*
 * For one of that many threads, which share room for 2^20 timings. A thread that cannot afford the pause of a halving
 * says how many it expects; others pass 0.
 */
samples *samples_create(size_t threads, int64_t expected);

void samples_add(samples *self, int64_t nanos);

/* Answers with the percentiles of all the threads' timings, and frees them. */
void answer_percentiles(samples *const *all, size_t threads);

#endif
