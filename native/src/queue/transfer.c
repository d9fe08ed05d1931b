/* Push and pop for every algorithm: the window's fast path first, then the algorithm's own operation. */
#include "transfer.h"

FL_NOINLINE int64_t fl_window_alert(fl_window *window, int64_t result, int64_t result_if_shut) {
    fl_event_count *events = (fl_event_count *)window->events;
    if (fl_event_count_is_shut(events)) {
        return result_if_shut;
    }
    /* Where there are sharers no window is open, so the result is a count. */
    fl_event_count_wake_for(events, result > 1 ? (uint64_t)result : 1);
    return result;
}

/* A flag with no data behind it, so the load is relaxed. */
static bool is_shut_out(const fl_window *window) {
    return FL_UNLIKELY(atomic_load_explicit(window->events, memory_order_relaxed) & FL_EVENT_SHUT);
}

/* fl_window_answer for a move that the window's limit had no part in. */
static int64_t signal_move(fl_window *window, int64_t result, int64_t result_if_shut) {
    atomic_signal_fence(memory_order_seq_cst);
    return FL_UNLIKELY(atomic_load_explicit(window->events, memory_order_relaxed) & (FL_EVENT_SLEEPER | FL_EVENT_SHUT))
               ? fl_window_alert(window, result, result_if_shut)
               : result;
}

ptrdiff_t fl_push_checked(fl_sender *sender, const int64_t *values, size_t count) {
    if (is_shut_out(&sender->ring.window)) {
        return FL_CLOSED;
    }
    fl_moved moved = fl_push_some(sender, values, count, FL_ORDINARY);
    if (moved.count == 0) {
        return moved.status;
    }
    return signal_move(&sender->ring.window, (int64_t)moved.count, (int64_t)moved.count);
}

static FL_NOINLINE fl_status push_one(fl_sender *sender, int64_t value) {
    if (sender == NULL || value == FL_EMPTY) {
        return sender == NULL ? FL_NULL_ARGUMENT : FL_BAD_VALUE;
    }
    ptrdiff_t result = fl_push_checked(sender, &value, 1);
    return result == 0 ? FL_FULL : result == 1 ? FL_OK : (fl_status)result;
}

static FL_NOINLINE int64_t pop_one(fl_receiver *receiver) {
    int64_t value = FL_EMPTY;
    fl_pop_some(receiver, &value, 1, FL_ORDINARY);
    return value == FL_EMPTY || signal_move(&receiver->ring.window, 1, 0) == 0 ? FL_EMPTY : value;
}

static int64_t pop_after_miss(fl_receiver *receiver) {
    return receiver == NULL || fl_has_run_dry(receiver) ? FL_EMPTY : pop_one(receiver);
}

/* The parentheses keep the header's macros of these names away. */
fl_status(fl_push)(fl_sender *sender, int64_t value) {
    return fl_push_or(sender, value, push_one);
}

int64_t(fl_pop)(fl_receiver *receiver) {
    return fl_pop_or(receiver, pop_after_miss);
}

fl_status fl_check_batch(const void *end, const int64_t *values, size_t count) {
    if (end == NULL || (values == NULL && count != 0)) {
        return FL_NULL_ARGUMENT;
    }
    return count > PTRDIFF_MAX / sizeof *values ? FL_BAD_COUNT : FL_OK;
}

/* Only INT64_MIN is negative both before and after negation. With no branch, the loop is vectorized. */
bool fl_contains_empty(const int64_t *values, size_t count) {
    uint64_t signs = 0;
    for (size_t i = 0; i < count; i++) {
        signs |= (uint64_t)values[i] & -(uint64_t)values[i];
    }
    return signs >> 63 != 0;
}

ptrdiff_t fl_push_batch(fl_sender *sender, const int64_t *values, size_t count) {
    fl_status status = fl_check_batch(sender, values, count);
    if (status != FL_OK || count == 0) {
        return status;
    }
    uint64_t capacity = sender->queue->options.capacity;
    size_t offered = capacity != 0 && capacity < count ? capacity : count;
    return fl_contains_empty(values, offered) ? FL_BAD_VALUE : fl_push_checked(sender, values, offered);
}

ptrdiff_t fl_pop_batch(fl_receiver *receiver, int64_t *into, size_t count) {
    fl_status status = fl_check_batch(receiver, into, count);
    if (status != FL_OK || count == 0) {
        return status;
    }
    if (is_shut_out(&receiver->ring.window)) {
        return FL_CLOSED;
    }
    size_t popped = fl_pop_some(receiver, into, count, FL_ORDINARY).count;
    return popped == 0 ? 0 : signal_move(&receiver->ring.window, (int64_t)popped, FL_CLOSED);
}
