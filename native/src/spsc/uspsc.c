/*
 * uSPSC (Aldinucci, Danelutto, Kilpatrick, Meneghin and Torquati, Euro-Par 2012): FastForward buffers chained through a
 * dSPSC list and recycled through a bounded pool.
 *
 * The sender goes round its buffer until it finds it full, then appends a fresh one to `in_use` and never returns to
 * the old. The receiver follows when its own buffer is empty and the list is not. A pooled buffer is all empty slots,
 * so both ends simply carry their positions over into it.
 *
 * Why it is correct. The sender may fill the buffer and move on between the receiver's look at the buffer and its look
 * at the list. So the receiver looks at the buffer a second time: the link it has acquired was published after every
 * store to the old buffer, so what is empty now stays empty.
 */
#include "node_list.h"
#include "spsc.h"

typedef struct uspsc {
    fl_spsc ends;
    fl_node_list in_use; /* the buffers after the receiver's, ending with the sender's */
    fl_cache pool;
} uspsc;

static fl_status create(fl_queue *queue) {
    uspsc *self = (uspsc *)fl_spsc_init(queue);
    const fl_options *options = &queue->options;
    self->ends.receiver.later_buffers = &self->in_use;
    size_t buffer_bytes = fl_ring_bytes(options->segment_size);
    fl_status status = fl_cache_init(&self->pool, queue->budget, options->cache_size, buffer_bytes);
    if (status == FL_OK) {
        status = fl_node_list_init(&self->in_use, queue->budget, options->cache_size);
    }
    if (status == FL_OK) {
        fl_slot *buffer = fl_allocate(queue->budget, buffer_bytes, &status);
        fl_ring_init(&self->ends.sender.ring, &self->ends.receiver.ring, buffer, options->segment_size);
    }
    return status;
}

static fl_status next_write_buffer(uspsc *self) {
    fl_budget *budget = self->ends.queue.budget;
    fl_status status = fl_node_list_reserve(&self->in_use, budget, FL_ORDINARY);
    if (status != FL_OK) {
        return status;
    }
    fl_slot *buffer = fl_cache_take(&self->pool);
    if (buffer == NULL && (buffer = fl_allocate(budget, self->pool.item_bytes, &status)) == NULL) {
        return status;
    }
    fl_node_list_append(&self->in_use, (union fl_item){.buffer = buffer});
    fl_ring_enter(&self->ends.sender.ring, buffer);
    return FL_OK;
}

static void next_read_buffer(uspsc *self, fl_node *first) {
    fl_budget *budget = self->ends.queue.budget;
    fl_slot *drained = self->ends.receiver.ring.slots;
    fl_ring_enter(&self->ends.receiver.ring, fl_node_list_remove(&self->in_use, budget, first).buffer);
    /* A lane must not hoard what the other lanes need. */
    if (self->ends.queue.options.fan_in && fl_budget_is_tight(budget)) {
        fl_free(budget, drained, self->pool.item_bytes);
    } else {
        fl_cache_give(&self->pool, budget, drained);
    }
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    size_t done = 0;
    while ((done += fl_ring_write(&sender->ring, &values[done], count - done)) < count) {
        fl_status status = mode == FL_QUICK ? FL_SLOW : next_write_buffer((uspsc *)sender->queue);
        if (status != FL_OK) {
            return fl_stopped(done, status);
        }
    }
    return (fl_moved){done, FL_OK};
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    uspsc *self = (uspsc *)receiver->queue;
    size_t done = 0;
    while ((done += fl_ring_read(&receiver->ring, &into[done], count - done)) < count) {
        fl_node *first = fl_node_list_first(&self->in_use);
        if (first == NULL) {
            break;
        }
        /* The second look. */
        if ((done += fl_ring_read(&receiver->ring, &into[done], count - done)) == count) {
            break;
        }
        if (mode == FL_QUICK) {
            return (fl_moved){done, FL_SLOW};
        }
        next_read_buffer(self, first);
    }
    return (fl_moved){done, FL_OK};
}

static void destroy(fl_queue *queue) {
    uspsc *self = (uspsc *)queue;
    if (self->ends.receiver.ring.slots != NULL) {
        for (fl_node *first; (first = fl_node_list_first(&self->in_use)) != NULL;) {
            next_read_buffer(self, first);
        }
        fl_free(queue->budget, self->ends.receiver.ring.slots, self->pool.item_bytes);
    }
    fl_node_list_destroy(&self->in_use, queue->budget);
    fl_cache_destroy(&self->pool, queue->budget);
}

const fl_operations fl_uspsc_operations = {
    .bytes = sizeof(uspsc), .create = create, .destroy = destroy, .push = push, .pop = pop, FL_SPSC_OPERATIONS};
