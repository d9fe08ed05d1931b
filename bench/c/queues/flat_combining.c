/*
 * Flat combining (Hendler, Incze, Shavit and Tzafrir, SPAA 2010). A thread posts its call in its own record, and
 * whichever thread gets the lock makes all the posted calls on a sequential list of arrays.
 *
 * A record belongs to its thread while it is IDLE and to the combiner otherwise. Each change of `call` is a release
 * that hands it over, and pairs with the other's acquire. Every thread of a benchmark stays busy, so the records are a
 * fixed array and none is ever aged out.
 */
#include "array_list.h"
#include "spin_lock.h"

/* Further passes spread the cost of fetching the list's lines, but keep the combiner from its own work. */
#define MAX_PASSES 4

enum { IDLE, PUSH, POP };

typedef struct record {
    alignas(LINE) atomic_int call;
    int64_t value; /* the argument, then the result */
    struct flat_combining *queue;
} record;

typedef struct flat_combining {
    size_t users;
    alignas(LINE) spin_lock lock;
    alignas(LINE) array_list values;
    record records[MAX_THREADS];
} flat_combining;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
    flat_combining *self = allocate_lines(sizeof *self);
    array_list_init(&self->values, segment_size_like(FL_LCRQ, settings));
    return self;
}

static void destroy(void *queue) {
    array_list_destroy(&((flat_combining *)queue)->values);
    free(queue);
}

static queue_ends open_record(void *queue, queue_role role UNUSED) {
    flat_combining *self = queue;
    record *mine = &self->records[self->users++];
    mine->queue = self;
    return (queue_ends){mine, mine};
}

/* Returns whether it served another thread. */
static bool make_pass(flat_combining *self, const record *mine) {
    bool served_another = false;
    for (record *posted = self->records; posted < self->records + self->users; posted++) {
        int call = atomic_load_explicit(&posted->call, memory_order_acquire);
        if (call == IDLE) {
            continue;
        }
        if (call == PUSH) {
            array_list_push(&self->values, posted->value);
        } else if (!array_list_pop(&self->values, &posted->value)) {
            posted->value = FL_EMPTY;
        }
        atomic_store_explicit(&posted->call, IDLE, memory_order_release);
        served_another |= posted != mine;
    }
    return served_another;
}

static int64_t post(record *mine, int call, int64_t value) {
    flat_combining *self = mine->queue;
    mine->value = value;
    atomic_store_explicit(&mine->call, call, memory_order_release);
    for (unsigned spins = 0; atomic_load_explicit(&mine->call, memory_order_acquire) != IDLE;) {
        if (spin_lock_try(&self->lock)) {
            for (int passes = 0; passes < MAX_PASSES && make_pass(self, mine); passes++) {
            }
            spin_lock_release(&self->lock);
        } else {
            spin_or_yield(&spins);
        }
    }
    return mine->value;
}

static bool push(void *mine, int64_t value) {
    post(mine, PUSH, value);
    return true;
}

static bool pop(void *mine, int64_t *value) {
    *value = post(mine, POP, FL_EMPTY);
    return *value != FL_EMPTY;
}

DEFINE_KIND(flat_combining, push, pop, .name = "FLAT_COMBINING", .traits = MANY_TO_MANY, .create = create,
            .destroy = destroy, .open = open_record);
