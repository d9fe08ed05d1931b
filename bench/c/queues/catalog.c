#include "catalog.h"

#include "library.h"

/* 256 KiB of values, which fits a second-level cache. */
#define DEFAULT_CAPACITY 32768

extern const queue_kind block_copy_kind, mutex_deque_kind, plain_lamport_kind, linked_list_kind, hybrid_kind,
    ms_queue_kind, two_lock_kind, cc_queue_kind, h_queue_kind, flat_combining_kind, ring_compiler_kind,
    ring_sfence_kind, ring_mfence_kind, ring_locked_add_kind, ring_unpadded_kind, readerwriterqueue_kind,
    atomic_queue_kind, atomic_queue_blocking_kind, ck_ring_kind, boost_spsc_kind;

static const queue_kind *const others[] = {
    &block_copy_kind,        &mutex_deque_kind,     &plain_lamport_kind,
    &linked_list_kind,       &hybrid_kind,          &ms_queue_kind,
    &two_lock_kind,          &cc_queue_kind,        &h_queue_kind,
    &flat_combining_kind,    &ring_compiler_kind,   &ring_sfence_kind,
    &ring_mfence_kind,       &ring_locked_add_kind, &ring_unpadded_kind,
    &readerwriterqueue_kind, &atomic_queue_kind,    &atomic_queue_blocking_kind,
    &ck_ring_kind,           &boost_spsc_kind,
};

queue_settings request_settings(const request *asked) {
    return (queue_settings){
        .capacity = (size_t)request_number(asked, "capacity", DEFAULT_CAPACITY, 1, FL_MAX_CAPACITY),
        .segment = request_number(asked, "segment", LIBRARY_DEFAULT, 1, FL_MAX_CAPACITY),
        .cache = request_number(asked, "cache", LIBRARY_DEFAULT, 0, FL_MAX_CACHE_SIZE),
        .wait = FL_PARK,
    };
}

const queue_kind *request_kind(const request *asked, unsigned traits) {
    const char *name = request_text(asked, "queue", NULL);
    const queue_kind *kind = find_library_kind(name);
    for (size_t i = 0; kind == NULL && i < LENGTH(others); i++) {
        kind = strcmp(name, others[i]->name) == 0 ? others[i] : NULL;
    }
    if (kind == NULL) {
        fail(name, "no such queue");
    }
    if (kind->absent != NULL) {
        answer_absent(kind->absent);
        return NULL;
    }
    if ((traits & ~kind->traits) != 0) {
        fail(name, traits == BATCHES ? "takes no load but 1" : "not a queue that this probe takes");
    }
    return kind;
}

live_queue queue_create(const queue_kind *kind, const queue_settings *settings) {
    const queue_kind *sized = kind->for_capacity == NULL ? kind : kind->for_capacity(settings->capacity);
    return (live_queue){sized, sized->create(sized, settings)};
}

queue_ends queue_open(live_queue queue, queue_role role) {
    return queue.kind->open == NULL ? (queue_ends){queue.state, queue.state} : queue.kind->open(queue.state, role);
}

queue_ends queue_open_apart(live_queue queue) {
    void *sender = queue_open(queue, SENDS).sender;
    return (queue_ends){sender, queue_open(queue, RECEIVES).receiver};
}

void queue_destroy(live_queue queue) {
    queue.kind->destroy(queue.state);
}
