/*
 * Not API. The fast path of fl_push and fl_pop, which fenceline.h inlines into its caller: a call costs as much as the
 * work. The library's own ring.h says why it is correct.
 *
 * Programs carry copies of this code, so the struct and what its fields mean never change. A library that needs
 * something else keeps the window shut, and every operation then becomes a call.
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

/* The start of every sender and receiver. Between `position` and `limit` an operation needs no decision. */
typedef struct fl_window {
    /* Programs built with ABI version 3 find their own window shut because these are equal, and read `events`. */
    uint64_t shut[2];
    uintptr_t origin;             /* where position 0 would lie, if the window's slots reached back so far */
    FL_ATOMIC(uint64_t) position; /* values that have passed this end; wraps. Other threads read it, for the size */
    FL_ATOMIC(uint64_t) limit;    /* a close, or a sleeper on the other side, sets it to 0 */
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

/* A flag with no data behind it, so the load is relaxed. */
static inline uint64_t fl_limit(const fl_window *window) {
    return atomic_load_explicit(&window->limit, FL_ORDER(relaxed));
}

static inline fl_slot *fl_slot_at(const fl_window *window, uint64_t position) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the origin lies outside the array, where no pointer may */
    return FL_POINTER(fl_slot *, window->origin + position * sizeof(fl_slot));
}

/* 0 means only that the window is used up or shut. */
static inline int fl_window_push(fl_window *window, int64_t value) {
    uint64_t position = fl_position(window);
    if (FL_UNLIKELY(position >= fl_limit(window))) {
        return 0;
    }
    fl_slot *slot = fl_slot_at(window, position);
    /* The value's payload must be visible before its slot is. Pairs with the acquire loads of the receiver. */
    fl_store_fence();
    atomic_store_explicit(FL_FENCED(slot), fl_to_word(value), FL_ORDER(relaxed));
    atomic_store_explicit(&window->position, position + 1, FL_ORDER(relaxed));
    return 1;
}

/* 0 means that, or that the next slot is empty. */
static inline int fl_window_pop(fl_window *window, int64_t *value) {
    uint64_t position = fl_position(window);
    if (FL_UNLIKELY(position >= fl_limit(window))) {
        return 0;
    }
    fl_slot *slot = fl_slot_at(window, position);
    /* Pairs with the sender's store fence. */
    uint64_t word = atomic_load_explicit(slot, FL_ORDER(acquire));
    if (FL_UNLIKELY(word == 0)) {
        return 0;
    }
    /* Keeps the clears in order. Pairs with the acquire load by which the sender opens a window. */
    atomic_store_explicit(slot, UINT64_C(0), FL_ORDER(release));
    atomic_store_explicit(&window->position, position + 1, FL_ORDER(relaxed));
    *value = fl_to_value(word);
    return 1;
}

/*
 * Follows a move inside the window, and returns as fl_window_alert does. The compiler barrier keeps the load after the
 * move. Pairs, with no fence, with a sleeper's summons; event_count.h says why that is enough.
 */
static inline int64_t fl_window_answer(fl_window *window, int64_t result, int64_t result_if_shut) {
    atomic_signal_fence(FL_ORDER(seq_cst));
    return FL_UNLIKELY(fl_limit(window) == 0) ? fl_window_alert(window, result, result_if_shut) : result;
}

/* A value that is in the queue has been sent, whatever was closed meanwhile. */
static inline fl_status fl_push_or(fl_sender *sender, int64_t value, fl_status (*otherwise)(fl_sender *, int64_t)) {
    fl_window *window = FL_CAST(fl_window *, FL_CAST(void *, sender));
    if (FL_UNLIKELY(!window || value == FL_EMPTY || !fl_window_push(window, value))) {
        return otherwise(sender, value);
    }
    return FL_CAST(fl_status, fl_window_answer(window, FL_OK, FL_OK));
}

static inline int64_t fl_pop_or(fl_receiver *receiver, int64_t (*otherwise)(fl_receiver *)) {
    fl_window *window = FL_CAST(fl_window *, FL_CAST(void *, receiver));
    int64_t value = FL_EMPTY;
    if (FL_UNLIKELY(!window || !fl_window_pop(window, &value))) {
        return otherwise(receiver);
    }
    return fl_window_answer(window, value, FL_EMPTY);
}

#ifdef __cplusplus
}
#endif

#endif
