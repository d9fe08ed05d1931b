/* The parts of transfer.c that the blocking and the quick calls build on. */
#ifndef FL_TRANSFER_H
#define FL_TRANSFER_H

#include "../spsc/node_list.h"

fl_status fl_check_batch(const void *end, const int64_t *values, size_t count);
bool fl_contains_empty(const int64_t *values, size_t count);

/* fl_push_batch for arguments that have passed both. */
ptrdiff_t fl_push_checked(fl_sender *sender, const int64_t *values, size_t count);

/* One call's use of the algorithm's own operation. */
static inline fl_moved fl_push_some(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    sender->ring.may_slip = true;
    return sender->queue->operations->push(sender, values, count, mode);
}

static inline fl_moved fl_pop_some(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    receiver->ring.may_slip = true;
    return receiver->queue->operations->pop(receiver, into, count, mode);
}

/* Pairs with the link that a uSPSC's sender makes when it leaves its buffer. */
static inline bool fl_has_later_buffers(const fl_receiver *receiver) {
    return receiver->later_buffers != NULL && fl_node_list_first(receiver->later_buffers) != NULL;
}

/* Spares an idle batch call the way to the algorithm and back. False says nothing. */
static inline bool fl_is_plainly_empty(const fl_receiver *receiver) {
    const fl_ring *ring = &receiver->ring;
    uint64_t position = fl_ring_position(ring);
    return ring->slots != NULL && position != ring->end &&
           atomic_load_explicit(fl_slot_at(&ring->window, position), memory_order_relaxed) == 0 &&
           !fl_has_later_buffers(receiver);
}

/*
 * After a miss on the fast path: whether the queue is known to be empty, so that an idle poll needs no call. At the
 * first such miss the thread may just have sent a request, and be about to spin for the answer.
 */
static inline bool fl_has_run_dry(fl_receiver *receiver) {
    uint64_t position = fl_ring_position(&receiver->ring);
    if (position >= fl_limit(&receiver->ring.window) || fl_has_later_buffers(receiver)) {
        return false;
    }
    if (receiver->dry_at != position) {
        receiver->dry_at = position;
        fl_hurry_stores();
    }
    return true;
}

#endif
