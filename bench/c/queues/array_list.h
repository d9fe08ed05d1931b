/*
 * A linked list of arrays, each with a read and a write position, for one sender and one receiver at a time. An array
 * is filled once and freed when it has been read. The sender leaves an array only when it is full, and its last touch
 * there is the link, so a receiver that has read it all and sees the link may free it.
 */
#ifndef ARRAY_LIST_H
#define ARRAY_LIST_H

#include "kind.h"

#include <stdatomic.h>

typedef struct array_node {
    alignas(LINE) size_t read;
    alignas(LINE) atomic_size_t write;
    _Atomic(struct array_node *) next;
    alignas(LINE) int64_t values[];
} array_node;

typedef struct array_list {
    size_t array_size;
    alignas(LINE) array_node *head;
    alignas(LINE) array_node *tail;
} array_list;

/* The values are left as they come, since zeroing them would be work that the algorithm does not need. */
static inline array_node *array_node_create(size_t size) {
    array_node *node = allocated(aligned_alloc(LINE, whole_lines(sizeof *node + size * sizeof node->values[0])));
    node->read = 0;
    atomic_init(&node->write, 0);
    atomic_init(&node->next, NULL);
    return node;
}

static inline void array_list_init(array_list *self, size_t array_size) {
    self->array_size = array_size;
    self->head = self->tail = array_node_create(array_size);
}

static inline void array_list_destroy(array_list *self) {
    while (self->head != NULL) {
        array_node *spent = self->head;
        self->head = atomic_load_explicit(&spent->next, memory_order_relaxed);
        free(spent);
    }
}

/* Both releases pair with the acquires in array_list_pop. */
static inline bool array_list_push(void *list, int64_t value) {
    array_list *self = list;
    array_node *node = self->tail;
    size_t write = atomic_load_explicit(&node->write, memory_order_relaxed);
    if (write == self->array_size) {
        self->tail = array_node_create(self->array_size);
        atomic_store_explicit(&node->next, self->tail, memory_order_release);
        node = self->tail;
        write = 0;
    }
    node->values[write] = value;
    atomic_store_explicit(&node->write, write + 1, memory_order_release);
    return true;
}

static inline bool array_list_pop(void *list, int64_t *value) {
    array_list *self = list;
    array_node *node = self->head;
    if (node->read == self->array_size) {
        array_node *next = atomic_load_explicit(&node->next, memory_order_acquire);
        if (next == NULL) {
            return false;
        }
        free(node);
        self->head = node = next;
    }
    if (node->read == atomic_load_explicit(&node->write, memory_order_acquire)) {
        return false;
    }
    *value = node->values[node->read++];
    return true;
}

#endif
