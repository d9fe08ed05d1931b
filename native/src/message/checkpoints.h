/*
 * What lets observers read a lane without holding its sender back.
 *
 * Before the sender writes into a stretch of its ring, it publishes a checkpoint, which is its position with the count
 * of its messages so far, and then its reach, which is where that stretch ends. A copy from a position is whole if
 * afterwards the reach is no more than a capacity ahead of it. An observer that has been overtaken jumps to the
 * checkpoint, and the two counts tell it exactly what it has lost. A message thus carries no number of its own.
 *
 * Checkpoints go to two slots in turn, so a sender that stops or dies while it writes one leaves the other whole.
 */
#ifndef FL_CHECKPOINTS_H
#define FL_CHECKPOINTS_H

#include "message_layout.h"

typedef struct fl_checkpoint {
    uint64_t position;
    uint64_t count;
} fl_checkpoint;

static inline _Atomic uint64_t *fl_reach(const fl_message_layout *layout, uint32_t lane) {
    return fl_lane_line(layout, lane, 1);
}

/* Whether what has just been read from this position on may have been overwritten. */
static inline bool fl_is_overtaken(const _Atomic uint64_t *reach, uint64_t position, uint64_t capacity) {
    /* Keeps those reads before this load. Pairs with the exchange in fl_checkpoint_publish. */
    FL_FENCE(memory_order_acquire);
    return atomic_load_explicit(reach, memory_order_acquire) > position + capacity;
}

void fl_checkpoint_publish(const fl_message_layout *layout, uint32_t lane, fl_checkpoint point, uint64_t reach);

/* The newest checkpoint, unchecked. False if the sender published another meanwhile. */
bool fl_checkpoint_read(const fl_message_layout *layout, uint32_t lane, fl_checkpoint *point);

/* The sender's position and count at some moment during this call. False if the lane is damaged. */
bool fl_checkpoint_of_the_present(const fl_message_layout *layout, uint32_t lane, fl_checkpoint *point);

#endif
