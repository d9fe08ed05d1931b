/* What the sending and the reading side of message_ring.h share. */
#ifndef FL_RING_CURSOR_H
#define FL_RING_CURSOR_H

#include "message_ring.h"

/* Far enough ahead to cover a miss in another core's cache. */
#define FL_PREFETCH_BYTES 1024

/* Closer than this, an endpoint reads the other's position so often that it slows the other's stores to it. */
#define FL_CLOSE_BYTES 16384

/* As a bound. */
#define FL_UNBOUNDED INT64_MAX

/* Moves the limit up to where the other side allows. False if a position there is impossible. */
typedef bool fl_look(fl_message_cursor *cursor);

static inline uint64_t fl_position_of(const fl_message_cursor *cursor) {
    return cursor->lap + (uint64_t)cursor->offset;
}

/*
 * The compiler barrier keeps the load of the sleep word after the store. It pairs with the announcement in
 * message_waiter.c as event_count.h describes.
 */
static inline uint32_t fl_publish_position(fl_message_cursor *cursor) {
    cursor->messages++;
    /* This endpoint must be done with the record first. Pairs with the other side's acquire load of the position. */
    fl_store_fence();
    atomic_store_explicit(FL_FENCED(cursor->own), fl_position_of(cursor), memory_order_relaxed);
    atomic_signal_fence(memory_order_seq_cst);
    uint32_t marks = atomic_load_explicit(cursor->peers_sleep, memory_order_relaxed) & cursor->answers;
    return FL_UNLIKELY(marks != 0) ? cursor->peers_sleep_at : 0;
}

/* Goes to a position in a lane, with no room known. False if the position is impossible. */
bool fl_cursor_enter(fl_message_cursor *cursor, uint32_t lane, uint64_t position);

/* Passes over bytes with nothing in hand, begins the next lap if this one is over, and works out where to stop. */
void fl_cursor_skip(fl_message_cursor *cursor, uint64_t bytes);

/* Looks, and inside a stream may let the other side get away. It does not look meanwhile: looking is the harm. */
bool fl_cursor_refresh(fl_message_cursor *cursor, fl_look *look, bool may_slip);

bool fl_cursor_start_sending(fl_message_cursor *cursor, uint32_t lane);
bool fl_cursor_start_reading(fl_message_cursor *cursor);

#endif
