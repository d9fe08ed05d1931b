/* What a probe knows of a queue, and the loops that are compiled afresh for each. For C and C++. */
#ifndef KIND_H
#define KIND_H

#include "harness/basics.h"

/* A segment or cache size that the request left out. */
#define LIBRARY_DEFAULT (-1)

/* A queue ignores the settings that do not apply to it. */
typedef struct queue_settings {
    size_t capacity;
    int64_t segment;
    int64_t cache;
    fl_wait wait;
    size_t
        pretend_sockets; /* if not 0, threads are dealt to this many, so that one socket can test the code for more */
} queue_settings;

/* What one thread holds. Only the ends that it asked for may be used. */
typedef struct queue_ends {
    void *sender;
    void *receiver;
} queue_ends;

typedef enum queue_role { SENDS = 1, RECEIVES = 2, SENDS_AND_RECEIVES = 3 } queue_role;

/* 512 KiB: a batch any larger would not stay in a cache. */
#define MAX_LOAD 65536

/* The values 0 to count - 1, `load` to a call. */
typedef struct transfer {
    int64_t count;
    size_t load;
    bool yield;
} transfer;

enum queue_trait {
    UNBOUNDED = 1,
    MANY_SENDERS = 2,
    MANY_RECEIVERS = 4,
    BATCHES = 8,  /* its transfers take a load above 1 */
    LIBRARY = 16, /* its ends are an fl_sender and an fl_receiver */
    MANY_TO_MANY = UNBOUNDED | MANY_SENDERS | MANY_RECEIVERS
};

/* False if the queue is full, or empty. Any value but FL_EMPTY can be sent. */
typedef bool push_function(void *sender, int64_t value);
typedef bool pop_function(void *receiver, int64_t *value);

typedef struct queue_kind {
    const char *name;
    const char *absent; /* why it cannot run here, or NULL */
    unsigned traits;
    /* For a queue whose capacity is a compile-time constant: the kind to use in this one's place. */
    const struct queue_kind *(*for_capacity)(size_t capacity);
    void *(*create)(const struct queue_kind *kind, const queue_settings *settings);
    void (*destroy)(void *queue);
    /* At most MAX_THREADS times, before any thread starts. NULL if the queue itself serves as both ends. */
    queue_ends (*open)(void *queue, queue_role role);
    push_function *push; /* these two are NULL for a yardstick that only makes whole transfers */
    pop_function *pop;
    void (*send)(void *sender, transfer job);
    void (*receive)(void *receiver, transfer job);
} queue_kind;

ALWAYS_INLINE void await_push(push_function *push, void *sender, int64_t value, bool yield) {
    while (!push(sender, value)) {
        retry(yield);
    }
}

ALWAYS_INLINE int64_t await_pop(pop_function *pop, void *receiver, bool yield) {
    int64_t value;
    while (!pop(receiver, &value)) {
        retry(yield);
    }
    return value;
}

/* Defines `prefix`_send and `prefix`_receive. `flatten` inlines all of a queue that the compiler can see. */
#define DEFINE_TRANSFERS(prefix, push, pop)                                               \
    static __attribute__((flatten)) void prefix##_send(void *sender, transfer job) {      \
        for (int64_t next = 0; next < job.count; next++) {                                \
            await_push(push, sender, next, job.yield);                                    \
        }                                                                                 \
    }                                                                                     \
    static __attribute__((flatten)) void prefix##_receive(void *receiver, transfer job) { \
        for (int64_t next = 0; next < job.count; next++) {                                \
            check_value(await_pop(pop, receiver, job.yield), next);                       \
        }                                                                                 \
    }

/* Defines `prefix`_kind. The further arguments set its other fields. */
#define DEFINE_KIND(prefix, push_one, pop_one, ...) \
    DEFINE_TRANSFERS(prefix, push_one, pop_one)     \
    const queue_kind prefix##_kind = {              \
        .push = (push_one), .pop = (pop_one), .send = prefix##_send, .receive = prefix##_receive, __VA_ARGS__}

/* The segment size asked for, or else the one that the library gives to the algorithm compared with. */
static inline size_t segment_size_like(fl_algorithm algorithm, const queue_settings *settings) {
    fl_options options;
    require(fl_options_init(&options, algorithm), "options");
    return settings->segment == LIBRARY_DEFAULT ? options.segment_size : (size_t)settings->segment;
}

#endif
