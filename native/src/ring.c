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
    sender->window.array = receiver->window.array = slots;
    sender->window.mask = receiver->window.mask = fl_ring_slot_count(capacity) - 1;
    sender->reach = receiver->reach = fl_least(half, MAX_REACH);
    sender->lag = capacity;
    receiver->lag = 0;
}

/* Whether the next `count` slots are ready for this end: free at the sender, filled at the receiver. */
static bool ready(const fl_ring *ring, uint64_t count) {
    uint64_t probe = fl_ring_position(ring) + count - 1 - ring->lag;
    /* At the sender, pairs with the release stores that clear the slots. At the receiver it is only a hint. */
    bool empty = atomic_load_explicit(&ring->window.array[probe & ring->window.mask], memory_order_acquire) == 0;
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
    if (!fl_slip_is_due(&ring->slip)) {
        return distance;
    }
    uint64_t start = fl_ticks();
    while (!ready(ring, ring->reach) && fl_ticks() - start < fl_ticks_in(FL_SLIP_NANOS)) {
        fl_pause();
    }
    uint64_t after = look_ahead(ring);
    fl_slip_record(&ring->slip, after > distance);
    return after;
}

/* The last of the ready slots stay outside the window, so that prefetches fall on ready slots alone. */
static void open_window(fl_ring *ring, uint64_t distance) {
    ring->window.prefetch = distance >= MIN_DISTANCE ? fl_least(distance / 4, MAX_PREFETCH) : 0;
    ring->window.limit = fl_ring_position(ring) + distance - ring->window.prefetch;
}

static bool open_write_window(fl_ring *ring) {
    uint64_t distance = look_ahead(ring);
    if (is_close(ring, distance) && fl_slip_in_stream(&ring->slip, fl_ring_position(ring))) {
        distance = slip(ring, distance);
    }
    open_window(ring, distance);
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
        ring->window.prefetch = 0;
        ring->window.limit = fl_ring_position(ring) + BLIND_WINDOW;
    }
}

/* How many of `wanted` slots lie in the window and before the array's end. */
static size_t run_length(const fl_ring *ring, uint64_t position, size_t wanted) {
    uint64_t in_window = ring->window.limit - position;
    uint64_t in_array = ring->window.mask + 1 - (position & ring->window.mask);
    return fl_least(fl_least(in_window, in_array), wanted);
}

static void prefetch_run(const fl_ring *ring, uint64_t position, size_t run) {
    for (size_t i = 0; ring->window.prefetch != 0 && i < run; i += SLOTS_PER_CACHE_LINE) {
        fl_prefetch_for_write(&ring->window.array[(position + ring->window.prefetch + i) & ring->window.mask]);
    }
}

size_t fl_ring_write(fl_ring *ring, const int64_t *values, size_t count) {
    /* One fence covers the payloads of the whole batch. Pairs with the acquire loads of the receiver. */
    fl_store_fence();
    size_t done = 0;
    while (done < count && (fl_ring_position(ring) != ring->window.limit || open_write_window(ring))) {
        uint64_t position = fl_ring_position(ring);
        size_t run = run_length(ring, position, count - done);
        fl_slot *slots = &ring->window.array[position & ring->window.mask];
        prefetch_run(ring, position, run);
#pragma GCC unroll 8
        for (size_t i = fl_wide_fill(slots, &values[done], run); i < run; i++) {
            atomic_store_explicit(&slots[i], fl_to_word(values[done + i]), FL_FENCED);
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
        if (position == ring->window.limit) {
            open_read_window(ring);
        }
        size_t run = run_length(ring, position, count - done);
        prefetch_run(ring, position, run);
        size_t taken = take_run(&ring->window.array[position & ring->window.mask], &into[done], run);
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
