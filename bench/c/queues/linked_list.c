/*
 * The list of list.h as it is, for one sender and one receiver, and with a lock at each end, which is the two-lock
 * queue of Michael and Scott (PODC 1996). A lock shares a line with the pointer that it guards, so one miss gets both.
 */
#include "list.h"
#include "spin_lock.h"

typedef struct linked_list {
    alignas(LINE) list_node *head;
    spin_lock head_lock;
    alignas(LINE) list_node *tail;
    spin_lock tail_lock;
} linked_list;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings UNUSED) {
    linked_list *self = allocate_lines(sizeof *self);
    self->head = self->tail = list_node_create(0);
    return self;
}

static void destroy(void *queue) {
    list_free_from(((linked_list *)queue)->head);
    free(queue);
}

static bool push(void *queue, int64_t value) {
    list_append(&((linked_list *)queue)->tail, list_node_create(value));
    return true;
}

static bool pop(void *queue, int64_t *value) {
    return list_discard(list_advance(&((linked_list *)queue)->head, value));
}

static bool push_locked(void *queue, int64_t value) {
    linked_list *self = queue;
    list_node *node = list_node_create(value);
    spin_lock_take(&self->tail_lock);
    list_append(&self->tail, node);
    spin_lock_release(&self->tail_lock);
    return true;
}

static bool pop_locked(void *queue, int64_t *value) {
    linked_list *self = queue;
    spin_lock_take(&self->head_lock);
    list_node *dummy = list_advance(&self->head, value);
    spin_lock_release(&self->head_lock);
    return list_discard(dummy);
}

DEFINE_KIND(linked_list, push, pop, .name = "LINKED_LIST", .traits = UNBOUNDED, .create = create, .destroy = destroy);
DEFINE_KIND(two_lock, push_locked, pop_locked, .name = "TWO_LOCK", .traits = MANY_TO_MANY, .create = create,
            .destroy = destroy);
