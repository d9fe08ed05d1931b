/*
 * Lamport's ring (1983). Each side writes its own index and reads the other's on every call. One slot stays free, to
 * tell full from empty. Each index's release pairs with the other side's acquire.
 */
#include "kind.h"

#include <stdatomic.h>

typedef struct plain_lamport {
    size_t last_slot;
    alignas(LINE) atomic_size_t head;
    alignas(LINE) atomic_size_t tail;
    alignas(LINE) int64_t slots[];
} plain_lamport;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
    plain_lamport *self = allocate_lines(sizeof *self + (settings->capacity + 1) * sizeof self->slots[0]);
    self->last_slot = settings->capacity;
    return self;
}

static size_t after(const plain_lamport *self, size_t index) {
    return index == self->last_slot ? 0 : index + 1;
}

static bool push(void *queue, int64_t value) {
    plain_lamport *self = queue;
    size_t tail = atomic_load_explicit(&self->tail, memory_order_relaxed);
    size_t next = after(self, tail);
    if (next == atomic_load_explicit(&self->head, memory_order_acquire)) {
        return false;
    }
    self->slots[tail] = value;
    atomic_store_explicit(&self->tail, next, memory_order_release);
    return true;
}

static bool pop(void *queue, int64_t *value) {
    plain_lamport *self = queue;
    size_t head = atomic_load_explicit(&self->head, memory_order_relaxed);
    if (head == atomic_load_explicit(&self->tail, memory_order_acquire)) {
        return false;
    }
    *value = self->slots[head];
    atomic_store_explicit(&self->head, after(self, head), memory_order_release);
    return true;
}

DEFINE_KIND(plain_lamport, push, pop, .name = "PLAIN_LAMPORT", .create = create, .destroy = free);
