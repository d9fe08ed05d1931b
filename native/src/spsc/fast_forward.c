/* The bounded queue: one FastForward ring and nothing else. See ring.h. */
#include "spsc.h"

static fl_status create(fl_queue *queue) {
    fl_spsc *self = fl_spsc_init(queue);
    fl_status status = FL_OK;
    fl_slot *slots = fl_allocate(queue->budget, fl_ring_bytes(queue->options.capacity), &status);
    fl_ring_init(&self->sender.ring, &self->receiver.ring, slots, queue->options.capacity);
    return status;
}

static void destroy(fl_queue *queue) {
    fl_free(queue->budget, ((fl_spsc *)queue)->sender.ring.slots, fl_ring_bytes(queue->options.capacity));
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    (void)mode;
    return (fl_moved){fl_ring_write(&sender->ring, values, count), FL_OK};
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    (void)mode;
    return (fl_moved){fl_ring_read(&receiver->ring, into, count), FL_OK};
}

const fl_operations fl_fast_forward_operations = {
    .bytes = sizeof(fl_spsc), .create = create, .destroy = destroy, .push = push, .pop = pop, FL_SPSC_OPERATIONS};
