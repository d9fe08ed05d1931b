/*
 * The lock-free queue of Michael and Scott (PODC 1996), with Michael's hazard pointers (2004).
 *
 * A sender links its node to the last one by CAS and then moves `tail` up; anyone who finds `tail` behind moves it for
 * them. The head never passes the tail, so a retired node is reachable from neither. It is freed once no hazard names
 * it, which also rules out ABA. Accesses without a stated order are sequentially consistent, as hazards require.
 */
#include "list.h"

/* The end of the list that a thread is at, and the node whose value it is taking. */
enum { ANCHOR, SUCCESSOR, HAZARDS };

/* A scan waits for this many nodes more than twice the hazards, so that most of them can be freed. */
#define RETIRED_MARGIN 64
#define SCAN_AT(users) (RETIRED_MARGIN + (users)*2 * HAZARDS)

typedef struct user {
    alignas(LINE) _Atomic(list_node *) hazards[HAZARDS];
    alignas(LINE) struct ms_queue *queue;
    size_t retired_count;
    list_node *retired[SCAN_AT(MAX_THREADS)];
} user;

typedef struct ms_queue {
    alignas(LINE) _Atomic(list_node *) head;
    alignas(LINE) _Atomic(list_node *) tail;
    alignas(LINE) size_t user_count;
    user *users[MAX_THREADS];
} ms_queue;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings UNUSED) {
    ms_queue *self = allocate_lines(sizeof *self);
    list_node *dummy = list_node_create(0);
    atomic_init(&self->head, dummy);
    atomic_init(&self->tail, dummy);
    return self;
}

static void destroy(void *queue) {
    ms_queue *self = queue;
    for (size_t i = 0; i < self->user_count; i++) {
        for (size_t k = 0; k < self->users[i]->retired_count; k++) {
            free(self->users[i]->retired[k]);
        }
        free(self->users[i]);
    }
    list_free_from(atomic_load(&self->head));
    free(self);
}

static queue_ends open_user(void *queue, queue_role role UNUSED) {
    ms_queue *self = queue;
    user *mine = self->users[self->user_count++] = allocate_lines(sizeof *mine);
    mine->queue = self;
    return (queue_ends){mine, mine};
}

/* A hazard stays published between calls, so polling an empty queue costs no fence. */
static list_node *protect(user *mine, _Atomic(list_node *) *end) {
    list_node *published = atomic_load_explicit(&mine->hazards[ANCHOR], memory_order_relaxed);
    list_node *node;
    while ((node = atomic_load(end)) != published) {
        atomic_store(&mine->hazards[ANCHOR], node);
        published = node;
    }
    return node;
}

static int by_address(const void *left, const void *right) {
    uintptr_t a = *(const uintptr_t *)left;
    uintptr_t b = *(const uintptr_t *)right;
    return a < b ? -1 : a != b;
}

static __attribute__((noinline)) void scan(user *mine) {
    const ms_queue *self = mine->queue;
    uintptr_t in_use[MAX_THREADS * HAZARDS];
    size_t count = self->user_count * HAZARDS;
    for (size_t i = 0; i < count; i++) {
        in_use[i] = (uintptr_t)atomic_load(&self->users[i / HAZARDS]->hazards[i % HAZARDS]);
    }
    qsort(in_use, count, sizeof in_use[0], by_address);
    size_t kept = 0;
    for (size_t i = 0; i < mine->retired_count; i++) {
        uintptr_t address = (uintptr_t)mine->retired[i];
        if (bsearch(&address, in_use, count, sizeof in_use[0], by_address) != NULL) {
            mine->retired[kept++] = mine->retired[i];
        } else {
            free(mine->retired[i]);
        }
    }
    mine->retired_count = kept;
}

static void retire(user *mine, list_node *node) {
    mine->retired[mine->retired_count++] = node;
    if (mine->retired_count == SCAN_AT(mine->queue->user_count)) {
        scan(mine);
    }
}

static bool swing(_Atomic(list_node *) *pointer, list_node *from, list_node *to) {
    return atomic_compare_exchange_strong(pointer, &from, to);
}

static bool push(void *sender, int64_t value) {
    user *mine = sender;
    ms_queue *self = mine->queue;
    list_node *node = list_node_create(value);
    for (;;) {
        list_node *last = protect(mine, &self->tail);
        list_node *next = atomic_load(&last->next);
        if (next != NULL) {
            swing(&self->tail, last, next);
        } else if (swing(&last->next, NULL, node)) {
            swing(&self->tail, last, node);
            return true;
        }
    }
}

static bool pop(void *receiver, int64_t *value) {
    user *mine = receiver;
    ms_queue *self = mine->queue;
    for (;;) {
        list_node *dummy = protect(mine, &self->head);
        list_node *next = atomic_load(&dummy->next);
        if (next == NULL) {
            return false;
        }
        if (atomic_load(&self->tail) == dummy) {
            swing(&self->tail, dummy, next);
        }
        /*
         * This hazard needs no fence of its own: `next` is read only if the CAS succeeds, and whoever retires it has
         * acquired that CAS. The release gives up the node named before, and pairs with the load in scan.
         */
        atomic_store_explicit(&mine->hazards[SUCCESSOR], next, memory_order_release);
        if (swing(&self->head, dummy, next)) {
            *value = next->value;
            retire(mine, dummy);
            return true;
        }
    }
}

DEFINE_KIND(ms_queue, push, pop, .name = "MS_QUEUE", .traits = MANY_TO_MANY, .create = create, .destroy = destroy,
            .open = open_user);
