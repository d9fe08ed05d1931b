/*
 * What the Java library needs beyond fenceline.h. It is not installed and promises nothing; a change to it raises
 * FL_ABI_VERSION. Java maps a message queue and keeps its roles itself, and comes here for the ring, the futex and the
 * locks. No argument is checked.
 */
#ifndef FL_FOR_JAVA_H
#define FL_FOR_JAVA_H

#include "fenceline.h"

/* fl_queue_create with the counters starting elsewhere than 0, so that a test can take them through their wrap. */
FL_API fl_status fl_queue_create_at(const fl_options *options, uint64_t first_count, fl_queue **queue);

/*
 * Quick calls: push and pop for a caller that must not allocate, free or make a system call, such as a JVM inside a
 * critical downcall. They check no argument: the caller must not pass NULL or send FL_EMPTY. They neither wake a
 * blocking call nor notice a close, so the runtime must do its own waiting.
 */

/* The status of a quick call that has stopped where it would have to do one of those things. */
#define FL_SLOW (-2)

/* What fl_pop_quick returns when fl_pop_resume has the answer. It can be sent like any other value. */
#define FL_RESUME (INT64_MIN + 1)

/* FL_OK, FL_FULL, or FL_SLOW: repeat it with fl_push. */
FL_API fl_status fl_push_quick(fl_sender *sender, int64_t value);

/* A value, FL_EMPTY, or FL_RESUME: the receiver's next call must be fl_pop_resume, which is not a quick call. */
FL_API int64_t fl_pop_quick(fl_receiver *receiver);
FL_API int64_t fl_pop_resume(fl_receiver *receiver);

/*
 * The number of values moved, n; or ~n, which is negative, if the next value needs fl_push or fl_pop. They start at
 * index `offset`, because a runtime may be unable to point into the middle of an array.
 */
FL_API ptrdiff_t fl_push_batch_quick(fl_sender *sender, const int64_t *values, size_t offset, size_t count);
FL_API ptrdiff_t fl_pop_batch_quick(fl_receiver *receiver, int64_t *into, size_t offset, size_t count);

/* The most values in a batch through JNI. */
#define FL_JNI_BATCH 1024

/* The caller allocates a cursor: so many bytes, at that alignment, and so many more for each lane. */
#define FL_JAVA_CURSOR_BYTES 512
#define FL_JAVA_CURSOR_ALIGNMENT 128
#define FL_JAVA_CURSOR_LANE_BYTES 16

/* The calls of message_ring.h. The role of an observer is -1. */
FL_API fl_status fl_java_cursor_init(void *cursor, void *queue, uint64_t capacity, int32_t lanes, int32_t places,
                                     int32_t observable, int32_t role);
FL_API int64_t fl_java_claim(void *cursor, int32_t length);
FL_API int32_t fl_java_commit(void *cursor, int32_t length);
FL_API int64_t fl_java_peek(void *cursor);
FL_API int32_t fl_java_release(void *cursor);
FL_API int32_t fl_java_confirm(void *cursor);
FL_API int64_t fl_java_lost(void *cursor);

/* The kernel's number for the calling thread. */
FL_API int32_t fl_java_thread_id(void);

/* If a thread of this process may run on that CPU and no other, it gets all the process's CPUs. */
FL_API void fl_java_unpin(int32_t thread, int32_t cpu);

/* On a word that processes share. */
FL_API void fl_java_futex_wait(void *word, int32_t value, int64_t nanos);
FL_API void fl_java_futex_wake(void *word);

/* A descriptor for the calls of file_lock.h, or a negative errno. */
FL_API int32_t fl_java_file_open(const char *path);
FL_API void fl_java_file_close(int32_t file);
FL_API fl_status fl_java_file_lock(int32_t file, int64_t byte);
FL_API void fl_java_file_unlock(int32_t file, int64_t byte);
FL_API int32_t fl_java_file_is_locked(int32_t file, int64_t byte);

#endif
