/*
 * What the Java library needs beyond fenceline.h. It is not installed and promises nothing; a change to it raises
 * FL_ABI_VERSION. Java maps a message queue and keeps its roles itself, and comes here for the ring, the futex and the
 * locks. No argument is checked.
 */
#ifndef FL_FOR_JAVA_H
#define FL_FOR_JAVA_H

#include "fenceline.h"

/* The size of a cursor, which the caller allocates, and its alignment. */
#define FL_JAVA_CURSOR_BYTES 128

/* The calls of message_ring.h. */
FL_API fl_status fl_java_cursor_init(void *cursor, void *queue, uint64_t size, int32_t role);
FL_API int64_t fl_java_claim(void *cursor, int32_t length);
FL_API int32_t fl_java_commit(void *cursor, int32_t length);
FL_API int64_t fl_java_peek(void *cursor);
FL_API int32_t fl_java_release(void *cursor);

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
