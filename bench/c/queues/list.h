/*
 * A linked list with a malloc for each value, for one sender and one receiver at a time. The first node is a dummy
 * whose value has been taken, so the two sides meet only in a `next` pointer.
 */
#ifndef LIST_H
#define LIST_H

#include "kind.h"

#include <stdatomic.h>

typedef struct list_node {
    _Atomic(struct list_node *) next;
    int64_t value;
} list_node;

static inline list_node *list_node_create(int64_t value) {
    list_node *node = allocated(malloc(sizeof *node));
    atomic_init(&node->next, NULL);
    node->value = value;
    return node;
}

/* Frees a node and all that follow it. */
static inline void list_free_from(list_node *node) {
    while (node != NULL) {
        list_node *next = atomic_load_explicit(&node->next, memory_order_relaxed);
        free(node);
        node = next;
    }
}

/* Pairs with the acquire in list_advance. The old tail may be freed at once, so it is not touched again. */
static inline void list_append(list_node **tail, list_node *node) {
    atomic_store_explicit(&(*tail)->next, node, memory_order_release);
    *tail = node;
}

/* Takes the oldest value and returns the old dummy, for the caller to free outside any lock; NULL if empty. */
static inline list_node *list_advance(list_node **head, int64_t *value) {
    list_node *dummy = *head;
    list_node *next = atomic_load_explicit(&dummy->next, memory_order_acquire);
    if (next == NULL) {
        return NULL;
    }
    *value = next->value;
    *head = next;
    return dummy;
}

/* Frees what list_advance returned, and says whether that came with a value. */
static inline bool list_discard(list_node *dummy) {
    if (dummy == NULL) {
        return false;
    }
    free(dummy);
    return true;
}

#endif
