/* Sending and receiving messages: the ring's calls, with their arguments and their order checked. */
#include "message_waiter.h"

#include <string.h>

/* FL_OK if a call may go on. The flag has no data behind it, so its load is relaxed. */
static fl_status admit(fl_message_end *end) {
    return atomic_load_explicit(&end->queue->closed, memory_order_relaxed) ? FL_CLOSED : fl_message_end_standing(end);
}

static fl_status after_publishing(fl_message_end *end, uint32_t peer_sleep) {
    end->in_hand = FL_NOTHING;
    if (FL_UNLIKELY(peer_sleep != FL_AWAKE)) {
        fl_message_wake(end->cursor.header, fl_peer_of(end->role));
    }
    return FL_OK;
}

static int64_t try_claim(fl_message_end *end, uint32_t length) {
    fl_status status = admit(end);
    return FL_UNLIKELY(status != FL_OK) ? status : fl_message_ring_claim(&end->cursor, length);
}

fl_status fl_message_claim(fl_message_sender *sender, size_t length, int64_t timeout, void **payload) {
    if (sender == NULL || payload == NULL) {
        return FL_NULL_ARGUMENT;
    }
    fl_message_end *end = &sender->end;
    if (end->in_hand != FL_NOTHING || length > fl_message_longest(end->cursor.capacity)) {
        return end->in_hand != FL_NOTHING ? FL_OUT_OF_TURN : FL_TOO_LONG;
    }
    int64_t offset = try_claim(end, (uint32_t)length);
    if (FL_UNLIKELY(offset == FL_FULL)) {
        offset = fl_message_await(end, try_claim, (uint32_t)length, timeout);
    }
    if (offset < 0) {
        return (fl_status)offset;
    }
    end->in_hand = (int64_t)length;
    *payload = fl_message_data(&end->cursor) + offset;
    return FL_OK;
}

fl_status fl_message_commit(fl_message_sender *sender, size_t length) {
    if (sender == NULL) {
        return FL_NULL_ARGUMENT;
    }
    fl_message_end *end = &sender->end;
    if (end->in_hand == FL_NOTHING || length > (size_t)end->in_hand) {
        return end->in_hand == FL_NOTHING ? FL_OUT_OF_TURN : FL_TOO_LONG;
    }
    fl_status status = admit(end);
    if (FL_UNLIKELY(status != FL_OK)) {
        end->in_hand = FL_NOTHING;
        return status;
    }
    return after_publishing(end, fl_message_ring_commit(&end->cursor, (uint32_t)length));
}

fl_status fl_message_abort(fl_message_sender *sender) {
    if (sender == NULL || sender->end.in_hand == FL_NOTHING) {
        return sender == NULL ? FL_NULL_ARGUMENT : FL_OUT_OF_TURN;
    }
    sender->end.in_hand = FL_NOTHING;
    return FL_OK;
}

fl_status fl_message_put(fl_message_sender *sender, const void *data, size_t length, int64_t timeout) {
    void *payload = NULL;
    fl_status status =
        data == NULL && length > 0 ? FL_NULL_ARGUMENT : fl_message_claim(sender, length, timeout, &payload);
    if (status != FL_OK) {
        return status;
    }
    if (length > 0) {
        memcpy(payload, data, length);
    }
    return fl_message_commit(sender, length);
}

static int64_t try_peek(fl_message_end *end, uint32_t unused) {
    (void)unused;
    fl_status status = admit(end);
    if (FL_UNLIKELY(status != FL_OK)) {
        return status;
    }
    /* Read first: a ring found empty after the sender has ended stays empty. */
    bool ended = fl_message_has_ended(end->cursor.header, FL_SENDER);
    int64_t record = fl_message_ring_peek(&end->cursor);
    return record == FL_FULL && ended ? FL_END : record;
}

fl_status fl_message_peek(fl_message_receiver *receiver, int64_t timeout, const void **payload, size_t *length) {
    if (receiver == NULL || payload == NULL || length == NULL) {
        return FL_NULL_ARGUMENT;
    }
    fl_message_end *end = &receiver->end;
    int64_t record = try_peek(end, 0);
    if (FL_UNLIKELY(record == FL_FULL)) {
        record = fl_message_await(end, try_peek, 0, timeout);
    }
    if (record < 0) {
        return (fl_status)record;
    }
    end->in_hand = (uint32_t)record;
    *payload = fl_message_data(&end->cursor) + ((record >> 32) + 1) * FL_RECORD_UNIT;
    *length = (uint32_t)record;
    return FL_OK;
}

fl_status fl_message_release(fl_message_receiver *receiver) {
    if (receiver == NULL || receiver->end.in_hand == FL_NOTHING) {
        return receiver == NULL ? FL_NULL_ARGUMENT : FL_OUT_OF_TURN;
    }
    fl_status status = fl_message_end_standing(&receiver->end);
    return FL_UNLIKELY(status != FL_OK)
               ? status
               : after_publishing(&receiver->end, fl_message_ring_release(&receiver->end.cursor));
}
