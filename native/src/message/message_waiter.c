/*
 * A sleeper sets its sleep word, looks again, and sleeps on that word. As in event_count.h the other end has no fence,
 * so the first sleep is short. On a file every sleep is timed, because death sends no signal and nor does a pure-Java
 * endpoint. In version 2 all readers share one word, so a sleeper adds its mark to it and leaves the clearing to a
 * waker.
 */
#include "message_waiter.h"
#include "../base/futex.h"
#include "../wait/waiter.h"
#include "message_peers.h"

/* Well inside the second in which a death must be noticed. */
#define LIVENESS_NANOS 100000000

/* Time for a process that opened the file just before it was deleted to take its role. */
#define GRACE_NANOS 1000000000

/* Reading the clock costs as much as several attempts. */
#define ATTEMPTS_PER_CHECK 64

/* Where no wake-up will come, spinning outlasts the other end's shortest sleep, or the two would sleep in turns. */
#define UNWOKEN_SPIN_NANOS 150000

/* After that, a sleep is this share of the wait so far, between the two bounds. */
#define POLLS_PER_WAIT 8
#define MIN_POLL_NANOS 20000
#define MAX_POLL_NANOS 10000000

/* A wait that begins this soon after a timeout carries on where that one stopped. */
#define RESUME_NANOS 1000000

typedef struct message_waiter {
    fl_waiter waiter; /* first, so that the two share an address */
    fl_message_end *end;
    int64_t idle_before;
    int64_t announced_after;
    _Atomic uint32_t *word;
    uint32_t announced; /* what the word held after the last announcement */
    bool slept;
} message_waiter;

static void doze(fl_waiter *waiter, int64_t most_nanos, int64_t waited) {
    message_waiter *self = (message_waiter *)waiter;
    waited += self->idle_before;
    bool will_be_woken = fl_message_will_be_woken(self->end);
    if (!will_be_woken && waited < UNWOKEN_SPIN_NANOS) {
        sched_yield();
        return;
    }
    /* Pairs with fl_message_wake. No sleep yet if the word has changed: the next attempts are the second look. */
    bool is_shared = !self->end->queue->layout.is_version_1;
    uint32_t last = is_shared ? atomic_fetch_or(self->word, FL_ON_FUTEX) : atomic_exchange(self->word, FL_ON_FUTEX);
    bool is_new = !self->slept || last != self->announced;
    self->slept = true;
    self->announced = is_shared ? last | FL_ON_FUTEX : FL_ON_FUTEX;
    if (is_new) {
        self->announced_after = waited;
        waiter->sleep_nanos = self->idle_before / FL_SLEEP_GROWTH;
        return;
    }
    uint64_t nanos =
        will_be_woken ? fl_least(FL_FIRST_SLEEP_NANOS + FL_SLEEP_GROWTH * (uint64_t)waiter->sleep_nanos, LIVENESS_NANOS)
                      : fl_least(MIN_POLL_NANOS + (uint64_t)waited / POLLS_PER_WAIT, MAX_POLL_NANOS);
    waiter->sleep_nanos = (int64_t)nanos;
    /* In plain memory the other end cannot die unseen, and it wakes this one even when it first comes. */
    bool is_safe = self->end->queue->file == FL_NO_FILE && waited - self->announced_after >= LIVENESS_NANOS;
    fl_futex_wait(self->word, FL_FUTEX_SHARED, self->announced,
                  is_safe ? most_nanos : (int64_t)fl_least(nanos, (uint64_t)most_nanos));
}

static bool peer_cannot_come(fl_message_end *end, int64_t now) {
    if (!fl_message_has_no_name(end->queue)) {
        return false;
    }
    end->nameless_since = end->nameless_since == 0 ? now : end->nameless_since;
    return now - end->nameless_since >= GRACE_NANOS;
}

static bool peer_died(fl_message_end *end) {
    int64_t now = fl_now();
    if (now - end->last_alive < LIVENESS_NANOS) {
        return false;
    }
    fl_prospect prospect = fl_message_prospect(end);
    bool died = prospect == FL_SOMEONE_DIED || (prospect == FL_NOBODY_HAS_COME && peer_cannot_come(end, now));
    end->last_alive = died ? end->last_alive : now;
    return died;
}

int64_t fl_message_await(fl_message_end *end, fl_message_attempt *attempt, uint32_t argument, int64_t timeout) {
    if (timeout <= 0) {
        return FL_TIMED_OUT;
    }
    int64_t start = fl_now();
    if (start - end->timed_out_at >= RESUME_NANOS) {
        end->idle_since = start;
    }
    message_waiter self = {.idle_before = start - end->idle_since,
                           .waiter = {.wait = end->wait, .timeout = timeout, .sleep = doze},
                           .end = end};
    const fl_message_layout *layout = &end->queue->layout;
    self.word = fl_word_at(layout, end->kind == FL_SENDS ? fl_sender_sleep_at(layout, end->role) : FL_READERS_SLEEP_AT);
    int64_t result = FL_FULL;
    for (bool in_time = true; in_time && result == FL_FULL;) {
        in_time = fl_waiter_pause(&self.waiter);
        /* Asked first, so that the attempt sees all that the dead end did. */
        bool died = (!in_time || self.slept || self.waiter.attempts % ATTEMPTS_PER_CHECK == 0) && peer_died(end);
        result = attempt(end, argument);
        if (result == FL_FULL && died) {
            result = FL_PEER_DIED;
        }
    }
    if (self.slept && layout->is_version_1) {
        atomic_store_explicit(self.word, FL_AWAKE, memory_order_relaxed);
    }
    end->timed_out_at = result == FL_FULL ? fl_now() : 0;
    return result == FL_FULL ? FL_TIMED_OUT : result;
}
