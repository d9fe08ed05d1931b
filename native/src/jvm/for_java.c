#include "for_java.h"
#include "../base/futex.h"
#include "../message/file_lock.h"
#include "../message/message_ring.h"

#include <sched.h>

static_assert(sizeof(fl_message_cursor) <= FL_JAVA_CURSOR_BYTES && sizeof(fl_checkpoint) == FL_JAVA_CURSOR_LANE_BYTES,
              "Java allocates cursors");

fl_status fl_java_cursor_init(void *cursor, void *queue, uint64_t capacity, int32_t lanes, int32_t places,
                              int32_t observable, int32_t role) {
    fl_message_options options = {.capacity = capacity,
                                  .senders = (uint32_t)lanes,
                                  .receivers = (uint32_t)places,
                                  .observable = (uint32_t)observable};
    fl_message_layout layout;
    fl_status status = fl_message_plan(&layout, &options);
    layout.base = queue;
    void *seen = (fl_message_cursor *)cursor + 1;
    return status != FL_OK ? status
                           : fl_message_cursor_init(cursor, &layout, (uint32_t)role, FL_ON_FUTEX | FL_PARKED, seen);
}

int64_t fl_java_claim(void *cursor, int32_t length) {
    return fl_message_ring_claim(cursor, (uint32_t)length);
}

int32_t fl_java_commit(void *cursor, int32_t length) {
    return (int32_t)fl_message_ring_commit(cursor, (uint32_t)length);
}

int64_t fl_java_peek(void *cursor) {
    return fl_message_ring_peek(cursor);
}

int32_t fl_java_release(void *cursor) {
    return (int32_t)fl_message_ring_release(cursor);
}

int32_t fl_java_confirm(void *cursor) {
    return fl_message_ring_confirm(cursor);
}

int64_t fl_java_lost(void *cursor) {
    return (int64_t)((fl_message_cursor *)cursor)->lost;
}

int32_t fl_java_thread_id(void) {
    return (int32_t)syscall(SYS_gettid);
}

void fl_java_unpin(int32_t thread, int32_t cpu) {
    /* 8,192 CPUs, the most that a kernel can be built for. */
    cpu_set_t mask[8];
    if (sched_getaffinity(thread, sizeof mask, mask) == 0 && CPU_COUNT_S(sizeof mask, mask) == 1 &&
        CPU_ISSET_S((size_t)cpu, sizeof mask, mask) && sched_getaffinity(getpid(), sizeof mask, mask) == 0) {
        sched_setaffinity(thread, sizeof mask, mask);
    }
}

void fl_java_futex_wait(void *word, int32_t value, int64_t nanos) {
    fl_futex_wait(word, FL_FUTEX_SHARED, (uint32_t)value, nanos);
}

void fl_java_futex_wake(void *word) {
    fl_futex_wake(word, FL_FUTEX_SHARED);
}

int32_t fl_java_file_open(const char *path) {
    int file = fl_file_open(path);
    return file < 0 ? -errno : file;
}

void fl_java_file_close(int32_t file) {
    close(file);
}

fl_status fl_java_file_lock(int32_t file, int64_t byte) {
    return fl_file_lock(file, byte);
}

void fl_java_file_unlock(int32_t file, int64_t byte) {
    fl_file_unlock(file, byte);
}

int32_t fl_java_file_is_locked(int32_t file, int64_t byte) {
    return fl_file_is_locked(file, byte);
}
