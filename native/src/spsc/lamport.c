/*
 * Lamport's ring (1977), with the cached indices and the one publication a batch of MCRingBuffer and Liberty.
 *
 * Each end's position is its index: it alone writes it, with a release store at the end of every call, so nothing stays
 * unpublished. Each end keeps a copy of the other's index and reads the real one only when the copy says that the call
 * cannot be served in full. A stale copy can only understate what is there.
 */
#include "spsc.h"

#include <string.h>

typedef struct lamport {
    fl_spsc ends;
    int64_t *values;
    uint64_t mask;
    alignas(FL_LINE) uint64_t received_copy; /* the sender's */
    alignas(FL_LINE) uint64_t sent_copy;     /* the receiver's */
} lamport;

static fl_status create(fl_queue *queue) {
    lamport *self = (lamport *)fl_spsc_init(queue);
    fl_status status = FL_OK;
    self->values = fl_allocate(queue->budget, fl_ring_bytes(queue->options.capacity), &status);
    self->mask = fl_ring_slot_count(queue->options.capacity) - 1;
    self->received_copy = self->sent_copy = queue->first_count;
    return status;
}

static void destroy(fl_queue *queue) {
    fl_free(queue->budget, ((lamport *)queue)->values, fl_ring_bytes(queue->options.capacity));
}

/* A call to memcpy costs more than a lone value does. */
static void copy(int64_t *to, const int64_t *from, size_t count) {
    if (count == 1) {
        *to = *from;
    } else if (count > 1) {
        memcpy(to, from, count * sizeof *to);
    }
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    (void)mode;
    lamport *self = (lamport *)sender->queue;
    uint64_t capacity = sender->queue->options.capacity;
    uint64_t position = fl_ring_position(&sender->ring);
    if (capacity - (position - self->received_copy) < count) {
        /* The receiver is done with the slots behind its index. Pairs with the release in pop. */
        self->received_copy = atomic_load_explicit(&self->ends.receiver.ring.window.position, memory_order_acquire);
    }
    size_t moved = fl_least(count, capacity - (position - self->received_copy));
    if (moved > 0) {
        size_t before_wrap = fl_least(moved, self->mask + 1 - (position & self->mask));
        copy(&self->values[position & self->mask], values, before_wrap);
        copy(self->values, &values[before_wrap], moved - before_wrap);
        /* The values and their payloads must be visible before the index is. Pairs with the acquire load in pop. */
        fl_store_fence();
        atomic_store_explicit(FL_FENCED(&sender->ring.window.position), fl_ring_position(&sender->ring) + moved,
                              memory_order_relaxed);
    }
    return (fl_moved){moved, FL_OK};
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    (void)mode;
    lamport *self = (lamport *)receiver->queue;
    uint64_t position = fl_ring_position(&receiver->ring);
    if (self->sent_copy - position < count) {
        /* Pairs with the store fence in push. */
        self->sent_copy = atomic_load_explicit(&self->ends.sender.ring.window.position, memory_order_acquire);
    }
    size_t moved = fl_least(count, self->sent_copy - position);
    if (moved > 0) {
        size_t before_wrap = fl_least(moved, self->mask + 1 - (position & self->mask));
        copy(into, &self->values[position & self->mask], before_wrap);
        copy(&into[before_wrap], self->values, moved - before_wrap);
        /* Pairs with the acquire load in push. */
        fl_ring_count(&receiver->ring, moved, memory_order_release);
    }
    return (fl_moved){moved, FL_OK};
}

const fl_operations fl_lamport_operations = {
    .bytes = sizeof(lamport), .create = create, .destroy = destroy, .push = push, .pop = pop, FL_SPSC_OPERATIONS};
