#include "spsc.h"

fl_spsc *fl_spsc_init(fl_queue *queue) {
    fl_spsc *spsc = (fl_spsc *)queue;
    fl_sender_init(&spsc->sender, queue);
    fl_receiver_init(&spsc->receiver, queue);
    return spsc;
}

fl_status fl_spsc_open_sender(fl_queue *queue, fl_sender **sender) {
    *sender = &((fl_spsc *)queue)->sender;
    return FL_OK;
}

fl_status fl_spsc_open_receiver(fl_queue *queue, fl_receiver **receiver) {
    *receiver = &((fl_spsc *)queue)->receiver;
    return FL_OK;
}

void fl_spsc_summon_sender(fl_queue *queue) {
    fl_ring_shut(&((fl_spsc *)queue)->sender.ring);
}

void fl_spsc_summon_receiver(fl_queue *queue) {
    fl_ring_shut(&((fl_spsc *)queue)->receiver.ring);
}

/* The two counts are read at different moments, so under traffic their difference can stray out of range. */
uint64_t fl_spsc_size(fl_queue *queue) {
    const fl_spsc *spsc = (const fl_spsc *)queue;
    uint64_t sent = fl_ring_position(&spsc->sender.ring);
    uint64_t size = sent - fl_ring_position(&spsc->receiver.ring);
    uint64_t capacity = queue->options.capacity;
    if ((int64_t)size < 0) {
        return 0;
    }
    return capacity != 0 && size > capacity ? capacity : size;
}
