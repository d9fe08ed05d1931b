/*
 * The FastForward ring (Giacomoni, Moseley and Vachharajani, PPoPP 2008), seen from one end.
 *
 * A slot holds `value ^ INT64_MIN`, so 0 means empty. The sender fills slots and the receiver clears them, each at its
 * own position, and neither reads the other's. Both work in windows: between `position` and `limit` an operation needs
 * no decision, and at the limit the end looks ahead and opens the next window.
 *
 * Why it is correct. The sender may write position p once value p - capacity is gone, which it tells from that value's
 * slot being empty; so the capacity is exact even where the array is larger. The receiver clears in order, with release
 * stores, so one empty slot vouches for all before it and the sender can claim a whole window with one load. The
 * receiver checks every slot itself: for it, looking ahead only guides prefetching and slipping.
 */
#ifndef FL_RING_H
#define FL_RING_H

#include "budget.h"
#include "fenceline/window.h"
#include "slip.h"

/* All of it belongs to one end. The fast paths are in fenceline/window.h. */
typedef struct fl_ring {
    fl_window window;
    uint64_t lag;   /* the capacity at the sender, 0 at the receiver: how far behind a position its probe lies */
    uint64_t reach; /* the furthest look ahead */
    fl_slip slip;
} fl_ring;

/* The length of the array for `capacity` values: a power of two. */
uint64_t fl_ring_slot_count(uint64_t capacity);

/* The size of the slots for `capacity` values. */
size_t fl_ring_bytes(uint64_t capacity);

/* Sets up both ends over zeroed slots. */
void fl_ring_init(fl_ring *sender, fl_ring *receiver, fl_slot *slots, uint64_t capacity);

/* Move as many values as the ring allows, opening windows as needed, and return how many. */
size_t fl_ring_write(fl_ring *ring, const int64_t *values, size_t count);
size_t fl_ring_read(fl_ring *ring, int64_t *into, size_t count);

static inline uint64_t fl_ring_position(const fl_ring *ring) {
    return fl_position(&ring->window);
}

/* For an algorithm with no slots of this kind: counts values and keeps the window shut, so the fast paths decline. */
static inline void fl_ring_count(fl_ring *ring, size_t count, memory_order order) {
    ring->window.limit += count;
    atomic_store_explicit(&ring->window.position, ring->window.limit, order);
}

#endif
