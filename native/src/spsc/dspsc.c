/* dSPSC as a queue of its own: a node for each value. See node_list.h. */
#include "node_list.h"
#include "spsc.h"

typedef struct dspsc {
    fl_spsc ends;
    fl_node_list list;
} dspsc;

static fl_status create(fl_queue *queue) {
    return fl_node_list_init(&((dspsc *)fl_spsc_init(queue))->list, queue->budget, queue->options.cache_size);
}

static void destroy(fl_queue *queue) {
    fl_node_list_destroy(&((dspsc *)queue)->list, queue->budget);
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    fl_node_list *list = &((dspsc *)sender->queue)->list;
    fl_status status = FL_OK;
    size_t done = 0;
    while (done < count && (status = fl_node_list_reserve(list, sender->queue->budget, mode)) == FL_OK) {
        fl_node_list_append(list, (union fl_item){.value = values[done++]});
    }
    fl_ring_count(&sender->ring, done, memory_order_relaxed);
    return fl_stopped(done, status);
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    fl_node_list *list = &((dspsc *)receiver->queue)->list;
    fl_moved moved = {0, FL_OK};
    for (fl_node *first; moved.count < count && (first = fl_node_list_first(list)) != NULL;) {
        if (mode == FL_QUICK && !fl_cache_has_room(&list->cache)) {
            moved.status = FL_SLOW;
            break;
        }
        into[moved.count++] = fl_node_list_remove(list, receiver->queue->budget, first).value;
    }
    fl_ring_count(&receiver->ring, moved.count, memory_order_relaxed);
    return moved;
}

const fl_operations fl_dspsc_operations = {
    .bytes = sizeof(dspsc), .create = create, .destroy = destroy, .push = push, .pop = pop, FL_SPSC_OPERATIONS};
