/*
 * Vyukov's unbounded queue (2010): one linked list whose consumed prefix is the node cache.
 *
 *     oldest ... head_copy ... head ... tail
 *
 * The receiver owns `head`, the node it read last; the sender owns the rest. Nodes before `head` are free, and the
 * sender takes them from `oldest`. It reads the real `head` only on reaching its copy. No node is freed before the
 * queue is.
 */
#include "node.h"
#include "spsc.h"

typedef struct vyukov {
    fl_spsc ends;
    alignas(FL_LINE) fl_node *tail;
    fl_node *oldest;
    fl_node *head_copy;
    alignas(FL_LINE) _Atomic(fl_node *) head;
} vyukov;

static fl_status create(fl_queue *queue) {
    vyukov *self = (vyukov *)fl_spsc_init(queue);
    fl_status status = FL_OK;
    self->tail = self->oldest = self->head_copy = fl_allocate(queue->budget, sizeof(fl_node), &status);
    atomic_init(&self->head, self->tail);
    return status;
}

static void destroy(fl_queue *queue) {
    fl_node_free_all(((vyukov *)queue)->oldest, queue->budget);
}

static fl_node *obtain_node(vyukov *self, fl_mode mode, fl_status *status) {
    if (self->oldest == self->head_copy) {
        /* The receiver is done with the nodes before its head. Pairs with the release store in pop. */
        self->head_copy = atomic_load_explicit(&self->head, memory_order_acquire);
    }
    if (self->oldest != self->head_copy) {
        fl_node *node = self->oldest;
        self->oldest = atomic_load_explicit(&node->next, memory_order_relaxed);
        return node;
    }
    if (mode == FL_QUICK) {
        *status = FL_SLOW;
        return NULL;
    }
    return fl_allocate(self->ends.queue.budget, sizeof(fl_node), status);
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    vyukov *self = (vyukov *)sender->queue;
    fl_status status = FL_OK;
    size_t done = 0;
    for (fl_node *node; done < count && (node = obtain_node(self, mode, &status)) != NULL; self->tail = node) {
        fl_node_link(self->tail, node, (union fl_item){.value = values[done++]});
    }
    fl_ring_count(&sender->ring, done, memory_order_relaxed);
    return fl_stopped(done, status);
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    (void)mode;
    vyukov *self = (vyukov *)receiver->queue;
    fl_node *head = atomic_load_explicit(&self->head, memory_order_relaxed);
    size_t done = 0;
    for (fl_node *next; done < count && (next = fl_node_successor(head)) != NULL; head = next) {
        into[done++] = next->item.value;
    }
    if (done > 0) {
        /* Pairs with the acquire load in obtain_node. */
        atomic_store_explicit(&self->head, head, memory_order_release);
        fl_ring_count(&receiver->ring, done, memory_order_relaxed);
    }
    return (fl_moved){done, FL_OK};
}

const fl_operations fl_vyukov_operations = {
    .bytes = sizeof(vyukov), .create = create, .destroy = destroy, .push = push, .pop = pop, FL_SPSC_OPERATIONS};
