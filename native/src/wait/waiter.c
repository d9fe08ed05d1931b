#include "waiter.h"

#include <sched.h>
#include <time.h>

/* Reading the clock costs as much as several attempts, so only one pause in this many does more than spin. */
#define PAUSES_PER_CHECK 16

/* About what a sleep and a wake-up cost, so that spinning first at most doubles the price of a wait. */
#define SPIN_NANOS 20000

/* By the end of a sleep this long any store has arrived, so later sleeps need no timer. */
#define LAST_TIMED_SLEEP_NANOS 110000000

/*
 * A sender that was woken for nothing naps before it asks to be woken again: at most this long, so that it wakes some
 * twenty times a second, and at most this share of its wait so far, so that napping adds little to any wait.
 */
#define MAX_NAP_NANOS 50000000
#define NAPS_PER_WAIT 4

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

int64_t fl_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

static void doze(fl_waiter *waiter, int64_t most_nanos, int64_t waited) {
    if (!fl_event_count_is_current(waiter->events, waiter->ticket)) {
        if (waiter->naps && waiter->ticket != 0) {
            nanosleep(&(struct timespec){.tv_nsec = least(most_nanos, least(waited / NAPS_PER_WAIT, MAX_NAP_NANOS))},
                      NULL);
        }
        /* No sleep yet: the caller's next attempts are its second look. */
        waiter->ticket = fl_event_count_announce(waiter->events);
        if (waiter->summon != NULL) {
            waiter->summon(waiter->queue);
        }
        waiter->sleep_nanos = FL_FIRST_SLEEP_NANOS;
        return;
    }
    int64_t nanos = waiter->sleep_nanos;
    if (fl_event_count_sleep(waiter->events, waiter->ticket, least(most_nanos, nanos))) {
        waiter->sleep_nanos = nanos > LAST_TIMED_SLEEP_NANOS / FL_SLEEP_GROWTH ? FL_FOREVER : nanos * FL_SLEEP_GROWTH;
    }
}

bool fl_waiter_pause(fl_waiter *waiter) {
    if (waiter->timeout <= 0) {
        return false;
    }
    if (waiter->attempts++ == 0) {
        waiter->start = fl_now();
    }
    if (waiter->attempts % PAUSES_PER_CHECK != 0) {
        fl_pause();
        return true;
    }
    int64_t time = fl_now();
    int64_t left = waiter->timeout == FL_FOREVER ? FL_FOREVER : waiter->timeout - (time - waiter->start);
    if (left <= 0) {
        return false;
    }
    if (waiter->spin_start == 0) {
        waiter->spin_start = time;
    }
    if (waiter->wait == FL_PARK && time - waiter->spin_start >= SPIN_NANOS) {
        (waiter->sleep != NULL ? waiter->sleep : doze)(waiter, left, time - waiter->spin_start);
    } else if (waiter->wait == FL_YIELD) {
        sched_yield();
    }
    return true;
}
