/*
 * The dSPSC list (Aldinucci, Danelutto, Kilpatrick, Meneghin and Torquati, Euro-Par 2012): linked nodes behind a dummy,
 * with a bounded cache that returns used nodes to the sender.
 *
 * The sender owns `tail` and `spare`, the receiver owns `head`, and the only word they share is the last node's link.
 * The receiver never lets go of that node, because the node it has just read becomes the dummy.
 */
#ifndef FL_NODE_LIST_H
#define FL_NODE_LIST_H

#include "../queue/queue.h"
#include "cache.h"
#include "node.h"

typedef struct fl_node_list {
    alignas(FL_LINE) fl_node *tail;
    fl_node *spare;
    alignas(FL_LINE) fl_node *head;
    fl_cache cache;
} fl_node_list;

fl_status fl_node_list_init(fl_node_list *list, fl_budget *budget, size_t cache_size);
void fl_node_list_destroy(fl_node_list *list, fl_budget *budget);

/* Sender. Gets the node for the next append, which then cannot fail. */
static inline fl_status fl_node_list_reserve(fl_node_list *list, fl_budget *budget, fl_mode mode) {
    fl_status status = FL_OK;
    if (list->spare == NULL && (list->spare = fl_cache_take(&list->cache)) == NULL) {
        if (mode == FL_QUICK) {
            return FL_SLOW;
        }
        list->spare = fl_allocate(budget, sizeof(fl_node), &status);
    }
    return status;
}

/* Sender, after a reserve. */
static inline void fl_node_list_append(fl_node_list *list, union fl_item item) {
    fl_node_link(list->tail, list->spare, item);
    list->tail = list->spare;
    list->spare = NULL;
}

/* Receiver. The oldest node, or NULL. */
static inline fl_node *fl_node_list_first(const fl_node_list *list) {
    return fl_node_successor(list->head);
}

/* Receiver. Removes `first` and returns its item. */
static inline union fl_item fl_node_list_remove(fl_node_list *list, fl_budget *budget, fl_node *first) {
    fl_node *dummy = list->head;
    list->head = first;
    fl_cache_give(&list->cache, budget, dummy);
    return first->item;
}

#endif
