/* Push and pop for language runtimes: no checks, no waking, and nothing that allocates or frees. */
#include "../queue/transfer.h"
#include "for_java.h"

static FL_NOINLINE fl_status push_slowly(fl_sender *sender, int64_t value) {
    fl_moved moved = fl_push_some(sender, &value, 1, FL_QUICK);
    return moved.count == 0 && moved.status == FL_OK ? FL_FULL : moved.status;
}

static FL_NOINLINE int64_t pop_slowly(fl_receiver *receiver) {
    int64_t value = FL_EMPTY;
    if (fl_pop_some(receiver, &value, 1, FL_QUICK).status == FL_SLOW) {
        receiver->pop_deferred = true;
        return FL_RESUME;
    }
    return value;
}

fl_status fl_push_quick(fl_sender *sender, int64_t value) {
    return fl_window_push(&sender->ring.window, value) ? FL_OK : push_slowly(sender, value);
}

int64_t fl_pop_quick(fl_receiver *receiver) {
    int64_t value;
    if (FL_LIKELY(fl_window_pop(&receiver->ring.window, &value))) {
        return value;
    }
    return fl_has_run_dry(receiver) ? FL_EMPTY : pop_slowly(receiver);
}

int64_t fl_pop_resume(fl_receiver *receiver) {
    if (receiver == NULL || !receiver->pop_deferred) {
        return FL_RESUME;
    }
    receiver->pop_deferred = false;
    return fl_pop(receiver);
}

static ptrdiff_t quick_result(fl_moved moved) {
    return moved.status == FL_SLOW ? ~(ptrdiff_t)moved.count : (ptrdiff_t)moved.count;
}

ptrdiff_t fl_push_batch_quick(fl_sender *sender, const int64_t *values, size_t offset, size_t count) {
    return quick_result(fl_push_some(sender, &values[offset], count, FL_QUICK));
}

ptrdiff_t fl_pop_batch_quick(fl_receiver *receiver, int64_t *into, size_t offset, size_t count) {
    if (fl_is_plainly_empty(receiver)) {
        return 0;
    }
    return quick_result(fl_pop_some(receiver, &into[offset], count, FL_QUICK));
}
