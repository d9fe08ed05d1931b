/* What a blocked call does between its attempts: spin, yield or sleep, and watch the clock. */
#ifndef FL_WAITER_H
#define FL_WAITER_H

#include "event_count.h"
#include "fenceline.h"

/* The delay if a signal is missed (see event_count.h), and how much longer each sleep is than the last. */
#define FL_FIRST_SLEEP_NANOS 200000
#define FL_SLEEP_GROWTH 8

/* Give the first six, or `sleep` in place of `events` and the summons, and leave the rest 0. */
typedef struct fl_waiter {
    fl_event_count *events;
    fl_wait wait;
    int64_t timeout;
    bool naps;                       /* for senders, who are all woken by a pop that makes room in one lane only */
    void (*summon)(fl_queue *queue); /* follows each announcement; may be NULL */
    fl_queue *queue;
    void (*sleep)(struct fl_waiter *waiter, int64_t most_nanos, int64_t waited);
    uint64_t attempts;
    int64_t start;
    int64_t spin_start;
    int64_t sleep_nanos;
    uint32_t ticket;
} fl_waiter;

/* The monotonic clock, in nanoseconds. */
int64_t fl_now(void);

/* Waits a little after a failed attempt. False once the timeout has passed. */
bool fl_waiter_pause(fl_waiter *waiter);

/* After an attempt that got part of the way: the next wait starts with spinning again. */
static inline void fl_waiter_progressed(fl_waiter *waiter) {
    waiter->spin_start = 0;
    waiter->ticket = 0;
}

#endif
