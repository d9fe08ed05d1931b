/* The parts of transfer.c that the blocking and the quick calls build on. */
#ifndef FL_TRANSFER_H
#define FL_TRANSFER_H

#include "node_list.h"

fl_status fl_check_batch(const void *end, const int64_t *values, size_t count);
bool fl_contains_empty(const int64_t *values, size_t count);

/* fl_push_batch for arguments that have passed both. */
ptrdiff_t fl_push_checked(fl_sender *sender, const int64_t *values, size_t count);

/*
 * After a miss on the fast path: whether the queue is known to be empty, so that an idle poll needs no call. At the
 * first such miss the thread may just have sent a request, and be about to spin for the answer.
 */
static inline bool fl_has_run_dry(fl_receiver *receiver) {
    uint64_t position = fl_ring_position(&receiver->ring);
    if (position == receiver->ring.window.limit ||
        (receiver->later_buffers != NULL && fl_node_list_first(receiver->later_buffers) != NULL)) {
        return false;
    }
    if (receiver->dry_at != position) {
        receiver->dry_at = position;
        fl_hurry_stores();
    }
    return true;
}

#endif
