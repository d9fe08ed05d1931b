/*
 * CRQ, one ring of LCRQ (Morrison and Afek, PPoPP 2013): a queue that may close, and then refuses all further values.
 *
 * Enqueuers and dequeuers take tickets from `tail` and `head` by fetch-and-add, and the two holders of a ticket meet in
 * its cell. A cell is (unsafe bit, lap, word), where the lap is the ticket divided by the ring's size, and changes only
 * by a 16-byte CAS. Zeroed memory is an empty, safe cell on lap 0.
 *
 * Why it is correct. A dequeuer never leaves a cell that its enqueuer could still fill. It moves an empty cell to the
 * next lap, which turns that enqueuer away. A cell that still holds an older value it marks unsafe, and an enqueuer
 * uses an unsafe cell only after seeing that its dequeuer has not started. So values leave in ticket order and none is
 * stranded, and whenever head >= tail every value has a dequeuer on its way to it: the ring is empty.
 *
 * The argument needs one order over all accesses, so all are sequentially consistent. Tickets have 63 bits and do not
 * wrap.
 */
#ifndef FL_CRQ_H
#define FL_CRQ_H

#include "../base/wide_cas.h"
#include "../queue/queue.h"

typedef struct fl_crq {
    alignas(FL_LINE) _Atomic uint64_t head;
    alignas(FL_LINE) _Atomic uint64_t tail; /* the top bit means closed */
    alignas(FL_LINE) _Atomic(struct fl_crq *) next;
    _Atomic int32_t cluster; /* whose turn it is; see clusters.h */
    uint32_t order;          /* the ring has 2^order cells */
    struct fl_hazard *holder;
    struct fl_crq *link; /* these two are for ring_pool.c, once the ring is out of the list */
    alignas(FL_LINE) fl_wide cells[];
} fl_crq;

static inline size_t fl_crq_bytes(uint64_t size) {
    return fl_whole_lines(sizeof(fl_crq) + size * sizeof(fl_wide));
}

/* Opens a zeroed ring, or one that has drained and that no other thread can reach. */
void fl_crq_reset(fl_crq *ring, uint64_t size, uint64_t least_ticket);

/*
 * Returns how many of the values went in. A short count means that the ring is closed or full or that the caller is
 * starving, and that it should move to a new ring. A `careful` call takes no ticket that it can tell would be wasted.
 */
size_t fl_crq_enqueue(fl_crq *ring, const int64_t *values, size_t count, bool careful);

/*
 * A short count with FL_OK means that the ring was empty. With `look_first`, or for a batch, an empty ring costs no
 * ticket. A quick call that keeps missing or waiting stops with FL_SLOW.
 */
fl_moved fl_crq_dequeue(fl_crq *ring, int64_t *into, size_t count, bool look_first, fl_mode mode);

void fl_crq_close(fl_crq *ring);

/* Whether the next enqueue is sure to fail: the ring is closed, or the next ticket's cell holds a value. */
bool fl_crq_is_blocked(fl_crq *ring);

/* Whether it is more than half full, counting wasted tickets. */
bool fl_crq_is_crowded(fl_crq *ring);

bool fl_crq_is_empty(fl_crq *ring);

#endif
