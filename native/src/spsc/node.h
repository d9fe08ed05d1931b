/* A node of a linked queue. It carries a value, or for uSPSC a buffer. */
#ifndef FL_NODE_H
#define FL_NODE_H

#include "../base/budget.h"

typedef struct fl_node {
    _Atomic(struct fl_node *) next;
    union fl_item {
        int64_t value;
        void *buffer;
    } item;
} fl_node;

/* Sender. Fills `node` and puts it after `tail`. */
static inline void fl_node_link(fl_node *tail, fl_node *node, union fl_item item) {
    node->item = item;
    atomic_store_explicit(&node->next, NULL, memory_order_relaxed);
    /*
     * The node, and all that was sent before it, must be visible before its link. Pairs with fl_node_successor. A fence
     * would not do: the receiver may free `tail`, so this store itself must be ordered before that.
     */
    atomic_store_explicit(&tail->next, node, memory_order_release);
}

/* Receiver. Pairs with the release store in fl_node_link. */
static inline fl_node *fl_node_successor(const fl_node *node) {
    return atomic_load_explicit(&node->next, memory_order_acquire);
}

static inline void fl_node_free_all(fl_node *node, fl_budget *budget) {
    while (node != NULL) {
        fl_node *next = fl_node_successor(node);
        fl_free(budget, node, sizeof(fl_node));
        node = next;
    }
}

#endif
