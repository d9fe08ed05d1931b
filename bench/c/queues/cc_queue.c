/*
 * CC-Queue and H-Queue (Fatourou and Kallimanis, PPoPP 2012): the two-lock queue with CC-Synch in place of each lock.
 * H-Queue has a CC-Synch list for each socket at each end, and their combiners take turns by a lock.
 */
#include "cc_synch.h"
#include "list.h"
#include "sockets.h"

/* Threads move seldom, and one that is on the wrong socket's list is only slower. */
#define CALLS_PER_LOOKUP 4096

typedef struct side {
    cc_synch *lists;
    alignas(LINE) list_node *node; /* the head or the tail */
    spin_lock lock;
} side;

typedef struct user {
    alignas(LINE) struct cc_queue *queue;
    cc_node *spare; /* a thread makes one call at a time, so one serves for every list */
    size_t socket;
    unsigned calls;
} user;

typedef struct cc_queue {
    size_t lists_per_side;
    sockets *sockets; /* NULL if threads keep the list that they were dealt */
    size_t user_count;
    side head;
    side tail;
    user users[MAX_THREADS];
} cc_queue;

static cc_synch *create_lists(size_t count) {
    cc_synch *lists = allocate_lines(count * sizeof *lists);
    for (size_t i = 0; i < count; i++) {
        atomic_init(&lists[i].last, allocate_lines(sizeof(cc_node)));
    }
    return lists;
}

static cc_queue *create_with(size_t lists_per_side, sockets *machine) {
    cc_queue *self = allocate_lines(sizeof *self);
    self->lists_per_side = lists_per_side;
    self->sockets = machine;
    self->head.lists = create_lists(lists_per_side);
    self->tail.lists = create_lists(lists_per_side);
    self->head.node = self->tail.node = list_node_create(0);
    return self;
}

static void *create_flat(const queue_kind *kind UNUSED, const queue_settings *settings UNUSED) {
    return create_with(1, NULL);
}

static void *create_by_socket(const queue_kind *kind UNUSED, const queue_settings *settings) {
    if (settings->pretend_sockets != 0) {
        return create_with(settings->pretend_sockets, NULL);
    }
    sockets *machine = sockets_read();
    return create_with(machine->count, machine);
}

/* Nodes wander between threads and lists, but at rest each is one thread's spare or one list's blank. */
static void destroy(void *queue) {
    cc_queue *self = queue;
    for (size_t i = 0; i < self->user_count; i++) {
        free(self->users[i].spare);
    }
    for (size_t i = 0; i < self->lists_per_side; i++) {
        free(atomic_load(&self->head.lists[i].last));
        free(atomic_load(&self->tail.lists[i].last));
    }
    list_free_from(self->head.node);
    free(self->head.lists);
    free(self->tail.lists);
    free(self->sockets);
    free(self);
}

static queue_ends open_user(void *queue, queue_role role UNUSED) {
    cc_queue *self = queue;
    user *mine = &self->users[self->user_count];
    mine->queue = self;
    mine->spare = allocate_lines(sizeof(cc_node));
    mine->socket = self->user_count++ % self->lists_per_side;
    return (queue_ends){mine, mine};
}

static int64_t enqueue(void *tail, int64_t value) {
    list_append(tail, list_node_create(value));
    return value;
}

/* The argument is what to return if the list is empty. */
static int64_t dequeue(void *head, int64_t value) {
    list_discard(list_advance(head, &value));
    return value;
}

ALWAYS_INLINE int64_t call(user *mine, side *end, bool by_socket, int64_t (*apply)(void *, int64_t), int64_t value) {
    if (by_socket && mine->calls++ % CALLS_PER_LOOKUP == 0 && mine->queue->sockets != NULL) {
        mine->socket = current_socket(mine->queue->sockets);
    }
    if (!cc_post(&end->lists[mine->socket], &mine->spare, value)) {
        cc_combine(mine->spare, by_socket ? &end->lock : NULL, apply, &end->node);
    }
    return mine->spare->value;
}

#define DEFINE_COMBINING_QUEUE(prefix, text, creator, by_socket)                                                  \
    static bool prefix##_push(void *mine, int64_t value) {                                                        \
        call(mine, &((user *)mine)->queue->tail, by_socket, enqueue, value);                                      \
        return true;                                                                                              \
    }                                                                                                             \
    static bool prefix##_pop(void *mine, int64_t *value) {                                                        \
        *value = call(mine, &((user *)mine)->queue->head, by_socket, dequeue, FL_EMPTY);                          \
        return *value != FL_EMPTY;                                                                                \
    }                                                                                                             \
    DEFINE_KIND(prefix, prefix##_push, prefix##_pop, .name = (text), .traits = MANY_TO_MANY, .create = (creator), \
                .destroy = destroy, .open = open_user)

DEFINE_COMBINING_QUEUE(cc_queue, "CC_QUEUE", create_flat, false);
DEFINE_COMBINING_QUEUE(h_queue, "H_QUEUE", create_by_socket, true);
