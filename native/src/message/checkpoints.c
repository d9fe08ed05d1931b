#include "checkpoints.h"
#include "records.h"

/* How many checkpoints have been published. */
static _Atomic uint64_t *serial_of(const fl_message_layout *layout, uint32_t lane) {
    return fl_reach(layout, lane) + 1;
}

static _Atomic uint64_t *slot_of(const fl_message_layout *layout, uint32_t lane, uint64_t serial) {
    return fl_reach(layout, lane) + 2 + 2 * (serial % 2);
}

void fl_checkpoint_publish(const fl_message_layout *layout, uint32_t lane, fl_checkpoint point, uint64_t reach) {
    uint64_t serial = atomic_load_explicit(serial_of(layout, lane), memory_order_relaxed) + 1;
    _Atomic uint64_t *slot = slot_of(layout, lane, serial);
    /* These pair with the loads in fl_checkpoint_read. */
    atomic_store_explicit(&slot[0], point.position, memory_order_release);
    atomic_store_explicit(&slot[1], point.count, memory_order_release);
    atomic_store_explicit(serial_of(layout, lane), serial, memory_order_release);
    /* An exchange, because a large copy may use stores that could pass a plain one. */
    atomic_exchange(fl_reach(layout, lane), reach);
    fl_store_fence();
}

bool fl_checkpoint_read(const fl_message_layout *layout, uint32_t lane, fl_checkpoint *point) {
    uint64_t serial = atomic_load(serial_of(layout, lane));
    _Atomic uint64_t *slot = slot_of(layout, lane, serial);
    point->position = atomic_load(&slot[0]);
    point->count = atomic_load(&slot[1]);
    return atomic_load(serial_of(layout, lane)) == serial;
}

/* Counts the messages from the point up to the sender's position. */
static bool walk(const fl_message_layout *layout, uint32_t lane, fl_checkpoint *point) {
    uint64_t sent = atomic_load(fl_sent(layout, lane));
    if (!fl_is_position(point->position) || !fl_is_position(sent) || sent - point->position > layout->capacity) {
        return false;
    }
    while (point->position < sent) {
        uint64_t offset = point->position % layout->capacity;
        uint64_t header = fl_load_header(fl_ring_of(layout, lane), offset);
        uint32_t length = (uint32_t)header;
        if (header != fl_record_header(point->position, length)) {
            return false;
        }
        point->position += length == FL_PADDING ? layout->capacity - offset : fl_record_size(length);
        point->count += length != FL_PADDING;
    }
    return point->position == sent;
}

bool fl_checkpoint_of_the_present(const fl_message_layout *layout, uint32_t lane, fl_checkpoint *point) {
    uint64_t serial = atomic_load(serial_of(layout, lane));
    bool sound = fl_checkpoint_read(layout, lane, point) && walk(layout, lane, point);
    /* Keeps the walk before the second look at the serial. Pairs with the exchange in fl_checkpoint_publish. */
    FL_FENCE(memory_order_acquire);
    if (atomic_load(serial_of(layout, lane)) == serial) {
        return sound;
    }
    /* The records may have been overwritten, but a checkpoint made during this call is the present too. */
    while (!fl_checkpoint_read(layout, lane, point)) {
    }
    return fl_is_position(point->position);
}
