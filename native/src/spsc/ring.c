/* The ring's slow paths: looking ahead, opening windows, and batches. The argument is in ring.h. */
#include "ring.h"
#include "wide_copy.h"

/* A look ahead usually misses the cache, and ends that are nearer than half of this disturb each other's prefetching.
 */
#define MAX_REACH 8192

/* 4 KiB ahead covers a miss even at the speed of batches, and leaves most of the first-level cache alone. */
#define MAX_PREFETCH 512

/* With a shorter reach the ends cannot get far enough apart for slipping or prefetching to help. */
#define MIN_DISTANCE 64

/* The receiver's window when it does not look ahead: long enough to keep the slow path rare. */
#define BLIND_WINDOW 128

#define SLOTS_PER_CACHE_LINE 8

uint64_t fl_ring_slot_count(uint64_t capacity) {
    uint64_t count = 1;
    while (count < capacity) {
        count *= 2;
    }
    return count;
}

size_t fl_ring_bytes(uint64_t capacity) {
    return fl_whole_lines(fl_ring_slot_count(capacity) * sizeof(fl_slot));
}

void fl_ring_init(fl_ring *sender, fl_ring *receiver, fl_slot *slots, uint64_t capacity) {
    uint64_t half = (capacity + 1) / 2;
    sender->slots = receiver->slots = slots;
    sender->mask = receiver->mask = fl_ring_slot_count(capacity) - 1;
    sender->reach = receiver->reach = fl_least(half, MAX_REACH);
    sender->lag = capacity;
    receiver->lag = 0;
}

/* Whether the next `count` slots are ready for this end: free at the sender, filled at the receiver. */
static bool ready(const fl_ring *ring, uint64_t count) {
    uint64_t probe = fl_ring_position(ring) + count - 1 - ring->lag;
    /* At the sender, pairs with the release stores that clear the slots. At the receiver it is only a hint. */
    bool empty = atomic_load_explicit(&ring->slots[probe & ring->mask], memory_order_acquire) == 0;
    return empty == (ring->lag != 0);
}

/* How many slots are ready, to within a half; 0 only if none is. Far to near, to keep off the other end's line. */
static uint64_t look_ahead(const fl_ring *ring) {
    uint64_t count = ring->reach;
    while (count > 0 && !ready(ring, count)) {
        count /= 2;
    }
    return count;
}

static bool is_close(const fl_ring *ring, uint64_t distance) {
    return distance < ring->reach / 2 && ring->reach >= MIN_DISTANCE;
}

/* Lets the other end get away, if that has been paying, and returns the new distance to it. */
static uint64_t slip(fl_ring *ring, uint64_t distance) {
    if (!ring->may_slip || !fl_slip_is_due(&ring->slip)) {
        return distance;
    }
    ring->may_slip = false;
    while (!ready(ring, ring->reach) && fl_slip_hold_back(&ring->slip)) {
    }
    uint64_t after = look_ahead(ring);
    fl_slip_record(&ring->slip, after > distance);
    return after;
}

static void set_window(fl_ring *ring, uint64_t length, uint64_t prefetch) {
    uint64_t position = fl_ring_position(ring);
    uint64_t index = position & ring->mask;
    atomic_store_explicit(&ring->window.limit, 0, memory_order_relaxed);
    ring->window.origin = (uintptr_t)&ring->slots[index] - position * sizeof(fl_slot);
    ring->end = position + fl_least(length, ring->mask + 1 - index);
    ring->prefetch = prefetch;
}

void fl_ring_enter(fl_ring *ring, fl_slot *slots) {
    ring->slots = slots;
    set_window(ring, 0, 0);
}

/* The last of the ready slots stay outside the window, so that prefetches fall on ready slots alone. */
static void open_window(fl_ring *ring, uint64_t distance) {
    uint64_t prefetch = distance >= MIN_DISTANCE ? fl_least(distance / 4, MAX_PREFETCH) : 0;
    set_window(ring, distance - prefetch, prefetch);
}

/*
 * Lets the fast path serve the calls after this one; ring.h has the argument. It costs a full fence, which is not worth
 * it for a batch, or for a window that this call uses up.
 */
static void open_fast_path(fl_ring *ring, size_t count) {
    const uint32_t attention = FL_EVENT_SLEEPER | FL_EVENT_SHUT;
    if (count == 1 && fl_limit(&ring->window) == 0 && ring->end - fl_ring_position(ring) > 1 &&
        (atomic_load_explicit(ring->window.events, memory_order_relaxed) & attention) == 0) {
        atomic_store(&ring->window.limit, ring->end);
        if ((atomic_load(ring->window.events) & attention) != 0) {
            atomic_store_explicit(&ring->window.limit, 0, memory_order_relaxed);
        }
    }
}

static bool open_write_window(fl_ring *ring) {
    uint64_t distance = look_ahead(ring);
    if (is_close(ring, distance) && fl_slip_in_stream(&ring->slip, fl_ring_position(ring))) {
        distance = slip(ring, distance);
    }
    if (distance > 0) {
        open_window(ring, distance);
    }
    return distance > 0;
}

/* Outside a stream the receiver does not look ahead, which would take lines from the sender and delay lone values. */
static void open_read_window(fl_ring *ring) {
    uint64_t distance = 0;
    if (ring->reach >= MIN_DISTANCE && fl_slip_in_stream(&ring->slip, fl_ring_position(ring))) {
        distance = look_ahead(ring);
        if (is_close(ring, distance)) {
            distance = slip(ring, distance);
        }
    }
    if (distance >= BLIND_WINDOW) {
        open_window(ring, distance);
    } else {
        set_window(ring, BLIND_WINDOW, 0);
    }
}

static void prefetch_run(const fl_ring *ring, uint64_t position, size_t run) {
    for (size_t i = 0; ring->prefetch != 0 && i + 1 < run; i += SLOTS_PER_CACHE_LINE) {
        fl_prefetch_for_write(&ring->slots[(position + ring->prefetch + i) & ring->mask]);
    }
}

size_t fl_ring_write(fl_ring *ring, const int64_t *values, size_t count) {
    /* One fence covers the payloads of the whole batch. Pairs with the acquire loads of the receiver. */
    fl_store_fence();
    size_t done = 0;
    while (done < count && (fl_ring_position(ring) != ring->end || open_write_window(ring))) {
        uint64_t position = fl_ring_position(ring);
        size_t run = fl_least(ring->end - position, count - done);
        open_fast_path(ring, count);
        fl_slot *slots = &ring->slots[position & ring->mask];
        prefetch_run(ring, position, run);
#pragma GCC unroll 8
        for (size_t i = fl_wide_fill(slots, &values[done], run); i < run; i++) {
            atomic_store_explicit(FL_FENCED(&slots[i]), fl_to_word(values[done + i]), memory_order_relaxed);
        }
        atomic_store_explicit(&ring->window.position, position + run, memory_order_relaxed);
        done += run;
    }
    return done;
}

/* Takes values from consecutive slots, up to the first empty one. */
static size_t take_run(fl_slot *slots, int64_t *into, size_t run) {
#pragma GCC unroll 8
    for (size_t i = fl_wide_take(slots, into, run); i < run; i++) {
        /* These two pair as they do in fl_window_pop. */
        uint64_t word = atomic_load_explicit(&slots[i], memory_order_acquire);
        if (word == 0) {
            return i;
        }
        atomic_store_explicit(&slots[i], 0, memory_order_release);
        into[i] = fl_to_value(word);
    }
    return run;
}

size_t fl_ring_read(fl_ring *ring, int64_t *into, size_t count) {
    size_t done = 0;
    while (done < count) {
        uint64_t position = fl_ring_position(ring);
        if (position == ring->end) {
            open_read_window(ring);
        }
        size_t run = fl_least(ring->end - position, count - done);
        open_fast_path(ring, count);
        prefetch_run(ring, position, run);
        size_t taken = take_run(&ring->slots[position & ring->mask], &into[done], run);
        if (taken > 0) {
            atomic_store_explicit(&ring->window.position, position + taken, memory_order_relaxed);
            done += taken;
        }
        if (taken < run) {
            break;
        }
    }
    return done;
}
