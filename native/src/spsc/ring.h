/*
 * The FastForward ring (Giacomoni, Moseley and Vachharajani, PPoPP 2008), seen from one end.
 *
 * A slot holds `value ^ INT64_MIN`, so 0 means empty. The sender fills slots and the receiver clears them, each at its
 * own position, and neither reads the other's. Both work in windows: between `position` and `end` an operation needs no
 * decision, and there the end looks ahead and opens the next window. A window never wraps, so it needs no mask.
 *
 * The fast path goes by `limit`, which is a copy of `end` that any thread may set to 0. So one word tells it of the
 * window's end, of a close and of a sleeper. Those two change the eventcount first and the limit second; the owner
 * makes its copy first and reads the eventcount second. All four steps are in one order, so the limit never stays open
 * by mistake.
 *
 * Why it is correct. The sender may write position p once value p - capacity is gone, which it tells from that value's
 * slot being empty; so the capacity is exact even where the array is larger. The receiver clears in order, with release
 * stores, so one empty slot vouches for all before it and the sender can open a whole window with one load. The
 * receiver checks every slot itself: for it, looking ahead only guides prefetching and slipping.
 */
#ifndef FL_RING_H
#define FL_RING_H

#include "../base/budget.h"
#include "../base/slip.h"
#include "../wait/event_count.h"
#include "fenceline/window.h"

/* All of it belongs to one end. The fast paths are in fenceline/window.h. */
typedef struct fl_ring {
    fl_window window;
    uint64_t end;
    bool may_slip; /* set for each call, which slips once at most */
    fl_slot *slots;
    uint64_t mask;
    uint64_t prefetch; /* how far ahead of a batch; the other end is known to be done with those slots */
    uint64_t lag;      /* the capacity at the sender, 0 at the receiver: how far behind a position its probe lies */
    uint64_t reach;    /* the furthest look ahead */
    fl_slip slip;
} fl_ring;

/* The length of the array for `capacity` values: a power of two. */
uint64_t fl_ring_slot_count(uint64_t capacity);

/* The size of the slots for `capacity` values. */
size_t fl_ring_bytes(uint64_t capacity);

/* Sets up both ends over zeroed slots. */
void fl_ring_init(fl_ring *sender, fl_ring *receiver, fl_slot *slots, uint64_t capacity);

/* Carries on in other slots of the same number. */
void fl_ring_enter(fl_ring *ring, fl_slot *slots);

/* Move as many values as the ring allows, opening windows as needed, and return how many. */
size_t fl_ring_write(fl_ring *ring, const int64_t *values, size_t count);
size_t fl_ring_read(fl_ring *ring, int64_t *into, size_t count);

static inline uint64_t fl_ring_position(const fl_ring *ring) {
    return fl_position(&ring->window);
}

/* For an algorithm with no slots of this kind: counts values. Its window stays shut, so the fast paths decline. */
static inline void fl_ring_count(fl_ring *ring, size_t count, memory_order order) {
    atomic_store_explicit(&ring->window.position, fl_ring_position(ring) + count, order);
}

/* For any thread: sends the end's next operation, or the end of the one that it is in, down the slow path. */
static inline void fl_ring_shut(fl_ring *ring) {
    atomic_store(&ring->window.limit, 0);
}

#endif
