/*
 * Where one side of a queue sleeps: a futex word with a "someone sleeps" bit, a "shut" bit, and a count of wake-ups.
 *
 * A signal is one load with no fence, made after the signaller's store to the queue: of this word on a slow path, and
 * of the window's limit on the fast one. A sleeper announces itself here, summons the other side by shutting its
 * windows, both with a full fence, and then looks at the queue again. They can miss each other only while that store is
 * still on its way out of the signaller's core, which takes microseconds at most. waiter.c covers the gap by making its
 * first sleeps short and timed.
 */
#ifndef FL_EVENT_COUNT_H
#define FL_EVENT_COUNT_H

#include "../base/platform.h"
#include "fenceline/window.h"

/* Programs built with ABI version 3 test these two themselves. */
#define FL_EVENT_SLEEPER 1U
#define FL_EVENT_SHUT 2U

typedef struct fl_event_count {
    _Atomic uint32_t word;
    _Atomic uint32_t sharers; /* the waiters, counted only where any one of them can use any move */
} fl_event_count;

/* A flag with no data behind it, so the load is relaxed. */
static inline bool fl_event_count_is_shut(fl_event_count *events) {
    return atomic_load_explicit(&events->word, memory_order_relaxed) & FL_EVENT_SHUT;
}

/* Wakes every sleeper. Its own fence makes it safe after any change that they wait for. */
void fl_event_count_wake(fl_event_count *events);

/* For so many values moved: wakes as many sleepers if they are sharers, and otherwise all. */
void fl_event_count_wake_for(fl_event_count *events, uint64_t values);

/* Sets the shut bit for good, and wakes. */
void fl_event_count_shut(fl_event_count *events);

/* Returns a ticket, which is never 0. The caller must look at the queue again before it sleeps. */
uint32_t fl_event_count_announce(fl_event_count *events);

/* Whether no wake-up has come since the ticket was taken. */
bool fl_event_count_is_current(fl_event_count *events, uint32_t ticket);

/* Sleeps while the ticket is current, for at most `nanos` unless that is FL_FOREVER. True if it slept all that time. */
bool fl_event_count_sleep(fl_event_count *events, uint32_t ticket, int64_t nanos);

#endif
