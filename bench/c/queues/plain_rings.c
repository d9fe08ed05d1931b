/*
 * FastForward (Giacomoni, Moseley and Vachharajani, PPoPP 2008) with no look-ahead and no slipping, in five forms that
 * each differ in one thing: the fence before the slot store, or whether the two positions share a line.
 *
 * A slot holds FL_EMPTY or a value. Only the sender fills it and only the receiver empties it, so neither reads the
 * other's position. The positions are volatile so that a call always goes to memory for them, as it would if it were
 * not inlined.
 */
#include "harness/fences.h"
#include "kind.h"

#include <stdatomic.h>

typedef struct plain_ring {
    size_t capacity;
    alignas(LINE) volatile size_t write;
    volatile size_t unpadded_read;
    alignas(LINE) volatile size_t padded_read;
    alignas(LINE) _Atomic int64_t slots[];
} plain_ring;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
    plain_ring *self = allocate_lines(sizeof *self + settings->capacity * sizeof self->slots[0]);
    self->capacity = settings->capacity;
    for (size_t i = 0; i < self->capacity; i++) {
        atomic_init(&self->slots[i], FL_EMPTY);
    }
    return self;
}

/* On x86-64 a release is a plain store, so the fence is all that the forms pay for. Pairs with the acquire in pop_at.
 */
ALWAYS_INLINE bool push_after(void (*fence)(void), plain_ring *self, int64_t value) {
    size_t write = self->write;
    if (atomic_load_explicit(&self->slots[write], memory_order_relaxed) != FL_EMPTY) {
        return false;
    }
    fence();
    atomic_store_explicit(&self->slots[write], value, memory_order_release);
    self->write = write + 1 == self->capacity ? 0 : write + 1;
    return true;
}

ALWAYS_INLINE bool pop_at(volatile size_t *position, plain_ring *self, int64_t *value) {
    size_t read = *position;
    *value = atomic_load_explicit(&self->slots[read], memory_order_acquire);
    if (*value == FL_EMPTY) {
        return false;
    }
    atomic_store_explicit(&self->slots[read], FL_EMPTY, memory_order_relaxed);
    *position = read + 1 == self->capacity ? 0 : read + 1;
    return true;
}

#define DEFINE_RING(prefix, text, fence, position, why_absent)                                                 \
    static bool prefix##_push(void *ring, int64_t value) {                                                     \
        return push_after(fence, ring, value);                                                                 \
    }                                                                                                          \
    static bool prefix##_pop(void *ring, int64_t *value) {                                                     \
        return pop_at(&((plain_ring *)ring)->position, ring, value);                                           \
    }                                                                                                          \
    DEFINE_KIND(prefix, prefix##_push, prefix##_pop, .name = (text), .absent = (why_absent), .create = create, \
                .destroy = free)

DEFINE_RING(ring_compiler, "RING_COMPILER", compiler_fence, padded_read, NULL);
DEFINE_RING(ring_sfence, "RING_SFENCE", store_fence, padded_read, X86_ONLY);
DEFINE_RING(ring_mfence, "RING_MFENCE", memory_fence, padded_read, X86_ONLY);
DEFINE_RING(ring_locked_add, "RING_LOCKED_ADD", locked_add_fence, padded_read, X86_ONLY);
DEFINE_RING(ring_unpadded, "RING_UNPADDED", compiler_fence, unpadded_read, NULL);
