#include "event_count.h"
#include "../base/futex.h"

#define ONE_WAKE_UP 4U

void fl_event_count_wake(fl_event_count *events) {
    /* Pairs with fl_event_count_announce: it either follows that and sees it, or precedes it and is seen. */
    uint32_t word = atomic_load_explicit(&events->word, memory_order_relaxed);
    while (!atomic_compare_exchange_weak(&events->word, &word, (word & ~FL_EVENT_SLEEPER) + ONE_WAKE_UP)) {
    }
    if (word & FL_EVENT_SLEEPER) {
        fl_futex_wake(&events->word, FL_FUTEX_PRIVATE);
    }
}

/*
 * The bit stays set while there are sharers, so each later value wakes one more. Those not yet asleep see the word
 * change, and one that is woken looks at the queue before it can give up.
 */
void fl_event_count_wake_for(fl_event_count *events, uint64_t values) {
    if (atomic_load(&events->sharers) < 2) {
        fl_event_count_wake(events);
    } else {
        atomic_fetch_add(&events->word, ONE_WAKE_UP);
        fl_futex_wake_some(&events->word, FL_FUTEX_PRIVATE, values);
    }
}

void fl_event_count_shut(fl_event_count *events) {
    atomic_fetch_or(&events->word, FL_EVENT_SHUT);
    fl_event_count_wake(events);
}

/* Pairs with the exchange in fl_event_count_wake, and keeps the caller's next look after the announcement. */
uint32_t fl_event_count_announce(fl_event_count *events) {
    return atomic_fetch_or(&events->word, FL_EVENT_SLEEPER) | FL_EVENT_SLEEPER;
}

bool fl_event_count_is_current(fl_event_count *events, uint32_t ticket) {
    return ticket != 0 && atomic_load_explicit(&events->word, memory_order_relaxed) == ticket;
}

bool fl_event_count_sleep(fl_event_count *events, uint32_t ticket, int64_t nanos) {
    return fl_futex_wait(&events->word, FL_FUTEX_PRIVATE, ticket, nanos);
}
