/*
 * Not API. The fast path of fl_push and fl_pop, which fenceline.h inlines into its caller: a call costs as much as the
 * work. The library's own ring.h says why it is correct.
 *
 * Programs carry copies of this code, so the struct and what its fields mean never change. A library that needs
 * something else keeps the window shut, with `events` valid, and every operation then becomes a call.
 */
#ifndef FENCELINE_WINDOW_H
#define FENCELINE_WINDOW_H

#include "../fenceline.h"
#include "fence.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Holds `value ^ INT64_MIN`, so 0 means empty. */
typedef FL_ATOMIC(uint64_t) fl_slot;

/* The bits of an eventcount's word that the fast path looks at. */
#define FL_EVENT_SLEEPER 1U
#define FL_EVENT_SHUT 2U

/* The start of every sender and receiver. Between `position` and `limit` an operation needs no decision. */
typedef struct fl_window {
    FL_ATOMIC(uint64_t) position; /* values that have passed this end; wraps. Other threads read it, for the size */
    uint64_t limit;               /* compare it with the position by equality alone */
    fl_slot *array;
    uint64_t mask;
    uint64_t prefetch;            /* how far ahead; the other end is known to be done with those slots */
    FL_ATOMIC(uint32_t) * events; /* the word of the eventcount on which the other side sleeps */
} fl_window;

/* Wakes the other side, unless its eventcount is shut. It passes a result on, so that its caller needs no frame. */
FL_API int64_t fl_window_alert(fl_window *window, int64_t result, int64_t result_if_shut);

static inline uint64_t fl_to_word(int64_t value) {
    return FL_CAST(uint64_t, value ^ INT64_MIN);
}

static inline int64_t fl_to_value(uint64_t word) {
    return FL_CAST(int64_t, word) ^ INT64_MIN;
}

static inline uint64_t fl_position(const fl_window *window) {
    return atomic_load_explicit(&window->position, FL_ORDER(relaxed));
}

/* 0 means only that the window is used up. */
static inline int fl_window_push(fl_window *window, int64_t value) {
    uint64_t position = fl_position(window);
    fl_slot *array = window->array;
    uint64_t mask = window->mask;
    if (FL_UNLIKELY(position == window->limit)) {
        return 0;
    }
    fl_prefetch_for_write(&array[(position + window->prefetch) & mask]);
    /* The value's payload must be visible before its slot is. Pairs with the acquire loads of the receiver. */
    fl_store_fence();
    atomic_store_explicit(&array[position & mask], fl_to_word(value), FL_FENCED);
    atomic_store_explicit(&window->position, position + 1, FL_ORDER(relaxed));
    return 1;
}

/* 0 means that the window is used up or its next slot is empty. */
static inline int fl_window_pop(fl_window *window, int64_t *value) {
    uint64_t position = fl_position(window);
    fl_slot *array = window->array;
    uint64_t mask = window->mask;
    /* Pairs with the sender's store fence. */
    uint64_t word =
        FL_UNLIKELY(position == window->limit) ? 0 : atomic_load_explicit(&array[position & mask], FL_ORDER(acquire));
    if (FL_UNLIKELY(word == 0)) {
        return 0;
    }
    fl_prefetch_for_write(&array[(position + window->prefetch) & mask]);
    /* Keeps the clears in order. Pairs with the acquire load by which the sender opens a window. */
    atomic_store_explicit(&array[position & mask], UINT64_C(0), FL_ORDER(release));
    atomic_store_explicit(&window->position, position + 1, FL_ORDER(relaxed));
    *value = fl_to_value(word);
    return 1;
}

/* A flag with no data behind it, so the load is relaxed. */
static inline int fl_window_is_shut_out(const fl_window *window) {
    return FL_UNLIKELY(atomic_load_explicit(window->events, FL_ORDER(relaxed)) & FL_EVENT_SHUT);
}

/*
 * Follows every move, and returns as fl_window_alert does. The compiler barrier keeps the load after the move. Pairs,
 * with no fence, with fl_event_count_announce; event_count.h says why that is enough.
 */
static inline int64_t fl_window_signal(fl_window *window, int64_t result, int64_t result_if_shut) {
    atomic_signal_fence(FL_ORDER(seq_cst));
    return FL_UNLIKELY(atomic_load_explicit(window->events, FL_ORDER(relaxed)) & (FL_EVENT_SLEEPER | FL_EVENT_SHUT))
               ? fl_window_alert(window, result, result_if_shut)
               : result;
}

/* A value that is in the queue has been sent, whatever was closed meanwhile. So a push checks for that beforehand. */
static inline fl_status fl_push_or(fl_sender *sender, int64_t value, fl_status (*otherwise)(fl_sender *, int64_t)) {
    fl_window *window = FL_CAST(fl_window *, FL_CAST(void *, sender));
    if (FL_UNLIKELY(!window || value == FL_EMPTY || fl_window_is_shut_out(window) || !fl_window_push(window, value))) {
        return otherwise(sender, value);
    }
    return FL_CAST(fl_status, fl_window_signal(window, FL_OK, FL_OK));
}

/* An abort drops values anyway, so after a pop one load can tell both that and whether a sender sleeps. */
static inline int64_t fl_pop_or(fl_receiver *receiver, int64_t (*otherwise)(fl_receiver *)) {
    fl_window *window = FL_CAST(fl_window *, FL_CAST(void *, receiver));
    int64_t value = FL_EMPTY;
    if (FL_UNLIKELY(!window || !fl_window_pop(window, &value))) {
        return otherwise(receiver);
    }
    return fl_window_signal(window, value, FL_EMPTY);
}

#ifdef __cplusplus
}
#endif

#endif
