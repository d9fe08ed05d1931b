/*
 * Concurrency Kit's ring, through its typed calls for one producer and one consumer. Its size must be a power of two
 * and one slot stays free, so it gets the same memory as the other rings and holds one value fewer.
 */
#include "queues/kind.h"

#if __has_include(<ck_ring.h>)
#include <ck_ring.h>

struct slot {
    int64_t value;
};

CK_RING_PROTOTYPE(slot, slot)

typedef struct ck_queue {
    ck_ring_t ring;
    alignas(LINE) struct slot slots[];
} ck_queue;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
    unsigned size = 2;
    while (size < settings->capacity) {
        size *= 2;
    }
    ck_queue *self = allocate_lines(sizeof *self + size * sizeof self->slots[0]);
    ck_ring_init(&self->ring, size);
    return self;
}

static bool push(void *queue, int64_t value) {
    ck_queue *self = queue;
    return ck_ring_enqueue_spsc_slot(&self->ring, self->slots, &(struct slot){value});
}

static bool pop(void *queue, int64_t *value) {
    ck_queue *self = queue;
    struct slot taken;
    if (!ck_ring_dequeue_spsc_slot(&self->ring, self->slots, &taken)) {
        return false;
    }
    *value = taken.value;
    return true;
}

DEFINE_KIND(ck_ring, push, pop, .name = "CK_RING", .create = create, .destroy = free);
#endif
