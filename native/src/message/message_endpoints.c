/* Sending, receiving and observing messages: the ring's calls, with their arguments and their order checked. */
#include "message_peers.h"
#include "message_roles.h"
#include "message_waiter.h"

#include <string.h>

/* An observer that is overtaken this often in one attempt, beyond once in each lane, reports that it has nothing. */
#define MOST_JUMPS 16

/* FL_OK if a call may go on. The flag has no data behind it, so its load is relaxed. */
static fl_status admit(fl_message_end *end) {
    return atomic_load_explicit(&end->queue->closed, memory_order_relaxed) ? FL_CLOSED : fl_message_end_standing(end);
}

static fl_status after_publishing(fl_message_end *end, uint32_t sleep_at) {
    end->in_hand = FL_NOTHING;
    if (FL_UNLIKELY(sleep_at != 0)) {
        fl_message_wake(&end->cursor.layout, sleep_at);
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
    if (end->in_hand != FL_NOTHING || length > fl_message_longest(end->queue->layout.capacity)) {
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
    *payload = end->cursor.ring + offset;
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
    /* Read first: rings found empty after the stream has ended stay empty. */
    bool ended = fl_message_has_ended(&end->cursor.layout);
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
    *payload = fl_message_payload(&end->cursor.layout, record);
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

/* The length of the next message, which has been copied and passed if there was room for it; or a status. */
static int64_t try_observe(fl_message_end *end, uint32_t unused) {
    for (uint32_t jumps = 0; jumps < end->cursor.layout.lanes + MOST_JUMPS; jumps++) {
        int64_t record = try_peek(end, unused);
        if (record >= 0) {
            uint32_t length = (uint32_t)record;
            if (length > end->room && fl_message_ring_was_whole(&end->cursor)) {
                return length;
            }
            if (length > 0 && length <= end->room) {
                memcpy(end->into, fl_message_payload(&end->cursor.layout, record), length);
            }
            if ((record = fl_message_ring_confirm(&end->cursor)) == FL_OK) {
                return length;
            }
        }
        if (record != FL_OVERTAKEN) {
            return record;
        }
    }
    return FL_FULL;
}

fl_status fl_message_observe(fl_message_observer *observer, int64_t timeout, void *into, size_t room, size_t *length) {
    if (observer == NULL || (into == NULL && room > 0) || length == NULL) {
        return FL_NULL_ARGUMENT;
    }
    fl_message_end *end = &observer->end;
    end->into = into;
    end->room = room;
    int64_t result = try_observe(end, 0);
    if (FL_UNLIKELY(result == FL_FULL)) {
        result = fl_message_await(end, try_observe, 0, timeout);
    }
    if (result < 0) {
        return (fl_status)result;
    }
    *length = (size_t)result;
    return *length > room ? FL_TOO_LONG : FL_OK;
}

uint64_t fl_message_observer_lost(const fl_message_observer *observer) {
    return observer == NULL ? 0 : observer->end.cursor.lost;
}
