/*
 * Fenceline: lock-free queues of 64-bit values between pinned threads, and of messages between processes. Usable from
 * C11 and C++11.
 *
 * Create a queue, open its two ends, and give each to a thread. An end may be used by one thread at a time, and may
 * move to another thread through anything that synchronizes the two. A value can be popped as soon as its push has
 * returned, and what the sender wrote before the push is visible to the receiver after the pop.
 */
#ifndef FENCELINE_H
#define FENCELINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FL_API __attribute__((visibility("default")))

/* Rises with each release that changes what the library exports. Nothing in this header is ever removed or changed. */
#define FL_ABI_VERSION 4

/* The one value that cannot be sent. fl_pop returns it when nothing is there. */
#define FL_EMPTY INT64_MIN

#define FL_MAX_CAPACITY (1 << 30)
#define FL_MAX_CACHE_SIZE (1 << 20)
#define FL_MAX_MESSAGE_SENDERS 1024
#define FL_MAX_MESSAGE_RECEIVERS 64

/* Every status but FL_OK is negative, so a call that returns a count can return a status in its place. */
typedef enum fl_status {
    FL_OK = 0,
    FL_FULL = -1, /* -2 is reserved */
    FL_NO_MEMORY = -3,
    FL_NULL_ARGUMENT = -4,
    FL_BAD_VALUE = -5,
    FL_BAD_COUNT = -6,
    FL_BAD_OPTIONS = -7,
    FL_BAD_ALGORITHM = -8,
    FL_BAD_CAPACITY = -9,
    FL_BAD_SEGMENT_SIZE = -10,
    FL_BAD_CACHE_SIZE = -11,
    FL_BAD_MAX_BYTES = -12,
    FL_ROLE_TAKEN = -13,
    FL_BAD_CPU = -14,
    FL_MASK_TOO_SMALL = -15,
    FL_UNSUPPORTED = -16,
    FL_CLOSED = -17,
    FL_END = -18,
    FL_TIMED_OUT = -19,
    FL_BAD_WAIT = -20,
    FL_BAD_MESH_SIZE = -21,
    FL_BAD_CLUSTERS = -22,
    FL_SYSTEM_ERROR = -23,
    FL_FOREIGN_FILE = -24,
    FL_NEWER_FILE = -25,
    FL_TRUNCATED_FILE = -26,
    FL_DAMAGED_FILE = -27,
    FL_PEER_DIED = -28,
    FL_TOO_LONG = -29,
    FL_OUT_OF_TURN = -30,
    FL_BAD_RING_SIZE = -31,
    FL_BAD_SENDERS = -32,
    FL_BAD_RECEIVERS = -33,
    FL_BAD_PLACE = -34,
    FL_NOT_OBSERVABLE = -35,
    FL_OTHER_CAPACITY = -36,
    FL_OTHER_SENDERS = -37,
    FL_OTHER_RECEIVERS = -38,
    FL_OTHER_OBSERVABLE = -39
} fl_status;

/* The FL_ABI_VERSION that the library was built with. */
FL_API int32_t fl_abi_version(void);

/* What a status means, as a static string. Never NULL. */
FL_API const char *fl_status_message(fl_status status);

/* ---- Queues ---- */

typedef struct fl_queue fl_queue;
typedef struct fl_sender fl_sender;
typedef struct fl_receiver fl_receiver;

typedef enum fl_algorithm {
    FL_FAST_FORWARD = 1, /* bounded: a ring whose slots say whether they are empty */
    FL_USPSC = 2,        /* unbounded: a chain of such rings, recycled through a pool */
    FL_LAMPORT = 3,      /* bounded: a ring with a shared index at each end */
    FL_DSPSC = 4,        /* unbounded: a linked list with a bounded cache of nodes */
    FL_VYUKOV = 5,       /* unbounded: a linked list that keeps and reuses every node */
    FL_LCRQ = 6,         /* unbounded, many senders and many receivers: a list of fetch-and-add rings */
    FL_LCRQ_H = 7,     /* the same, with clusters of CPUs taking turns; a call may spin 100 microseconds for its turn */
    FL_PHASE_MPSC = 8, /* bounded, many senders and one receiver: a lock-free ring with one order over all senders */
    FL_PHASE_MPMC = 9  /* the same with many receivers */
} fl_algorithm;

/* How a blocked call waits. */
typedef enum fl_wait {
    FL_PARK = 0, /* spins briefly, then sleeps on a futex until woken */
    FL_SPIN = 1,
    FL_YIELD = 2
} fl_wait;

/* Fill with fl_options_init, then change what you need. A field that the algorithm does not use must stay 0. */
typedef struct fl_options {
    fl_algorithm algorithm;
    fl_wait wait;
    uint64_t fan_in;       /* 1 for many senders, each with a lane of FL_FAST_FORWARD, FL_LAMPORT or FL_USPSC */
    uint64_t capacity;     /* bounded: exactly how many values fit (in a lane), 1 to FL_MAX_CAPACITY; no default */
    uint64_t segment_size; /* FL_USPSC, FL_LCRQ: values a buffer or ring; a power of two up to 2^30, 2^29 */
    uint64_t
        cache_size; /* FL_USPSC, FL_DSPSC, FL_LCRQ: buffers, nodes or rings kept for reuse, 0 to FL_MAX_CACHE_SIZE */
    uint64_t max_bytes; /* unbounded: the queue is full when growing would take it past this; 0 for no limit */
    const int32_t *cluster_of_cpu; /* FL_LCRQ_H: copied at creation; NULL for the machine's sockets */
    uint64_t cluster_cpus;         /* its length, at most 2^20; CPUs beyond it are in cluster 0 */
    uint64_t reserved[8];          /* room for later options; must stay 0 */
} fl_options;

/* Sets every option to the algorithm's default. */
FL_API fl_status fl_options_init(fl_options *options, fl_algorithm algorithm);

/* The same for a fan-in, which keeps each sender's order and takes from the senders in turn. */
FL_API fl_status fl_options_init_fan_in(fl_options *options, fl_algorithm lanes);

/* Stores a new queue in *queue, or NULL on failure. An option out of range gives the FL_BAD_ status of that name. */
FL_API fl_status fl_queue_create(const fl_options *options, fl_queue **queue);

/* Aborts, from any thread, any number of times: blocked and later calls give FL_CLOSED, and fl_pop FL_EMPTY. */
FL_API void fl_queue_close(fl_queue *queue);

/*
 * Frees the queue and its ends, open or not. NULL is ignored. No other call on them may be running or follow, and
 * FL_END does not show that fl_sender_close has returned: join the threads first.
 */
FL_API void fl_queue_destroy(fl_queue *queue);

/* The values waiting. Any thread may ask: exact when the queue is quiet, never more than fit, and 0 once closed. */
FL_API uint64_t fl_queue_size(fl_queue *queue);

/* The bytes that the queue holds now. Any thread may ask. */
FL_API uint64_t fl_queue_footprint(const fl_queue *queue);

/*
 * Stores a new end in the second argument, or NULL on failure: FL_ROLE_TAKEN if that side takes one thread and has it,
 * FL_CLOSED if the queue or that side is closed, FL_FULL if max_bytes leaves no room for it, or FL_NO_MEMORY.
 */
FL_API fl_status fl_sender_open(fl_queue *queue, fl_sender **sender);
FL_API fl_status fl_receiver_open(fl_queue *queue, fl_receiver **receiver);

/*
 * Closes an end, which must not be used again. NULL is ignored. Once there has been a sender and all are closed,
 * receivers drain what is left and then get FL_END. Once there has been a receiver and all are closed, senders get
 * FL_CLOSED. Both are final, so keep one sender of a fan-in open for as long as others may join.
 */
FL_API void fl_sender_close(fl_sender *sender);
FL_API void fl_receiver_close(fl_receiver *receiver);

/* 1 if the stream has ended and every value has been received, else 0; or FL_CLOSED. */
FL_API int32_t fl_is_finished(fl_receiver *receiver);

/* ---- Sending and receiving. These calls never block, though one may spin for microseconds. ---- */

/* FL_OK, or with nothing sent: FL_FULL, FL_CLOSED, FL_NO_MEMORY, or FL_BAD_VALUE for FL_EMPTY. */
FL_API fl_status fl_push(fl_sender *sender, int64_t value);

/* The oldest value, or FL_EMPTY. */
FL_API int64_t fl_pop(fl_receiver *receiver);

/*
 * Sends as many of the values as fit and returns how many, or a status if it failed before sending any.
 * FL_BAD_VALUE if a value that could have fitted is FL_EMPTY.
 */
FL_API ptrdiff_t fl_push_batch(fl_sender *sender, const int64_t *values, size_t count);

/* Receives up to `count` values and returns how many, or a status. */
FL_API ptrdiff_t fl_pop_batch(fl_receiver *receiver, int64_t *into, size_t count);

/*
 * ---- Blocking calls ----
 *
 * A timeout is in nanoseconds on the monotonic clock, and 0 or less makes one attempt. When it runs out the status is
 * FL_TIMED_OUT. A signal does not end a wait; fl_queue_close does. The calls above wake these, and fail as these do.
 */

#define FL_FOREVER INT64_MAX

FL_API fl_status fl_put(fl_sender *sender, int64_t value, int64_t timeout);

/* FL_END at the end of the stream. */
FL_API fl_status fl_take(fl_receiver *receiver, int64_t *value, int64_t timeout);

/* Sends all the values, as room appears. Unless `sent` is NULL, it gets how many went, also after a failure. */
FL_API fl_status fl_put_batch(fl_sender *sender, const int64_t *values, size_t count, int64_t timeout, size_t *sent);

/* Waits for at least one value, unless `count` is 0. Returns how many it received, or a status such as FL_END. */
FL_API ptrdiff_t fl_take_batch(fl_receiver *receiver, int64_t *into, size_t count, int64_t timeout);

/* ---- Meshes: threads numbered from 0, each with one inbox and an unbounded lane to every inbox, its own too. ---- */

#define FL_MAX_MESH_SIZE 256

typedef struct fl_mesh fl_mesh;

/* Stores a new mesh, or NULL on failure. `inboxes` is NULL for the defaults, or the options of an FL_USPSC fan-in. */
FL_API fl_status fl_mesh_create(size_t size, const fl_options *inboxes, fl_mesh **mesh);

/* The ends, already open, which only the mesh may close. NULL for a number out of range, or once `from` has finished.
 */
FL_API fl_sender *fl_mesh_sender(const fl_mesh *mesh, size_t from, size_t to);
FL_API fl_receiver *fl_mesh_inbox(const fl_mesh *mesh, size_t owner);

/* Closes all of a member's senders; again is harmless. Inboxes end when every member has finished. */
FL_API void fl_mesh_finish_sending(fl_mesh *mesh, size_t from);

/* What fl_queue_close and fl_queue_destroy do, for every inbox. */
FL_API void fl_mesh_close(fl_mesh *mesh);
FL_API void fl_mesh_destroy(fl_mesh *mesh);

/*
 * ---- Message queues ----
 *
 * Variable-length messages from one or more senders to one or more receivers, each of which gets them all, in a mapped
 * file that Java can open too, or in plain memory. docs/messages.md has the rules and docs/message-format.md the
 * layout. Timeouts are as above; a timeout of 0 never waits and makes no system call but to wake the other end. Any
 * call may find the file damaged: FL_DAMAGED_FILE. After FL_SYSTEM_ERROR, errno has the cause.
 */

typedef struct fl_message_queue fl_message_queue;
typedef struct fl_message_sender fl_message_sender;
typedef struct fl_message_receiver fl_message_receiver;
typedef struct fl_message_observer fl_message_observer;

/*
 * Fill with fl_message_options_init, then change what you need. With other than one sender, one receiver and no
 * observers, a file has version 2 of the format.
 */
typedef struct fl_message_options {
    uint64_t capacity;    /* the bytes of each sender's lane; all lanes together have at most 2^34 */
    uint32_t senders;     /* how many lanes: 1 to FL_MAX_MESSAGE_SENDERS */
    uint32_t receivers;   /* how many places, each of which gets every message: up to FL_MAX_MESSAGE_RECEIVERS */
    uint32_t observable;  /* 1 to allow observers; only then may there be no receivers */
    uint32_t mode;        /* a new file's permissions */
    uint64_t reserved[4]; /* room for later options; must stay 0 */
} fl_message_options;

/* One sender, one receiver and no observers. */
FL_API fl_status fl_message_options_init(fl_message_options *options, uint64_t capacity);

/*
 * Each stores a new handle in *queue, or NULL on failure. The capacity is 64 to 2^34 bytes, rounded up to a multiple
 * of 16.
 *
 * A file appears whole or not at all, with its space reserved, and never replaces another (errno EEXIST). `mode` gives
 * its permissions exactly, whatever the umask; 0 stands for 0600. Opening may give FL_FOREIGN_FILE, FL_NEWER_FILE or
 * FL_TRUNCATED_FILE.
 */
FL_API fl_status fl_message_queue_create(const char *path, uint64_t capacity, uint32_t mode, fl_message_queue **queue);
FL_API fl_status fl_message_queue_open(const char *path, fl_message_queue **queue);
FL_API fl_status fl_message_queue_in_memory(uint64_t capacity, fl_message_queue **queue);
FL_API fl_status fl_message_queue_create_with(const char *path, const fl_message_options *options,
                                              fl_message_queue **queue);
FL_API fl_status fl_message_queue_in_memory_with(const fl_message_options *options, fl_message_queue **queue);

/* Processes that race here get one queue. If it exists with other options, an FL_OTHER_ status names the first. */
FL_API fl_status fl_message_queue_open_or_create(const char *path, const fl_message_options *options,
                                                 fl_message_queue **queue);

/*
 * Makes blocked and later claims, commits and peeks on this handle's ends give FL_CLOSED. From any thread. Other
 * handles are not affected. An end that is closed after this leaves its role as if it had died.
 */
FL_API void fl_message_queue_close(fl_message_queue *queue);

/*
 * Frees the handle and its ends; the file stays. An end that is still open leaves its role as if it had died. NULL is
 * ignored. No other call on them may be running or follow.
 */
FL_API void fl_message_queue_destroy(fl_message_queue *queue);

/* The longest message: half the capacity less 8 bytes, and at most 2^30. */
FL_API size_t fl_message_queue_max_length(const fl_message_queue *queue);

/* The bytes that the receiver in a place has yet to read, or FL_BAD_PLACE. From any thread, with no role. */
FL_API int64_t fl_message_queue_backlog(fl_message_queue *queue, uint32_t place);

/* 1 if one of them has died and has no successor yet, else 0. From any thread; makes system calls. */
FL_API int32_t fl_message_queue_sender_died(fl_message_queue *queue);
FL_API int32_t fl_message_queue_receiver_died(fl_message_queue *queue);

/*
 * Takes a free lane or the first free place, from a dead holder too. FL_ROLE_TAKEN if live processes have them all.
 * FL_CLOSED if this handle has been closed; for a sender, also if the stream has ended; and in version 1, if this
 * handle's receiver has been closed. Places count from 0, and FL_BAD_PLACE means that the queue has no such place.
 *
 * After a fork, an open end on a file goes to the process that first uses or closes it. In the other its calls give
 * FL_ROLE_TAKEN. Destroying the handle is no use of it.
 */
FL_API fl_status fl_message_sender_open(fl_message_queue *queue, fl_wait wait, fl_message_sender **sender);
FL_API fl_status fl_message_receiver_open(fl_message_queue *queue, fl_wait wait, fl_message_receiver **receiver);
FL_API fl_status fl_message_receiver_open_at(fl_message_queue *queue, uint32_t place, fl_wait wait,
                                             fl_message_receiver **receiver);

/*
 * Closing the last open sender ends the stream for good; a dead one counts as open until it has a successor. In version
 * 1, sending gives FL_CLOSED while the receiver is closed. In version 2 a closed place holds nothing back, and its next
 * holder joins at the present. NULL is ignored. A later open on the handle may give the same pointer out again.
 */
FL_API void fl_message_sender_close(fl_message_sender *sender);
FL_API void fl_message_receiver_close(fl_message_receiver *receiver);

/* The same for one that will have a successor: the stream goes on, and the place keeps its messages. */
FL_API void fl_message_sender_leave(fl_message_sender *sender);
FL_API void fl_message_receiver_leave(fl_message_receiver *receiver);

/*
 * Sending in place: claim room, write to *payload, which is aligned to 8 bytes, then commit that many bytes or fewer,
 * or abort. Any other order gives FL_OUT_OF_TURN. A claim may give FL_TOO_LONG, FL_TIMED_OUT, FL_CLOSED or
 * FL_PEER_DIED.
 */
FL_API fl_status fl_message_claim(fl_message_sender *sender, size_t length, int64_t timeout, void **payload);
FL_API fl_status fl_message_commit(fl_message_sender *sender, size_t length);
FL_API fl_status fl_message_abort(fl_message_sender *sender);

/* Claims, copies and commits. */
FL_API fl_status fl_message_put(fl_message_sender *sender, const void *data, size_t length, int64_t timeout);

/*
 * Receiving in place: peek gives the oldest message, which stays valid, and stays the oldest, until it is released.
 * With none left it gives FL_END if the stream has ended, FL_PEER_DIED if the call would wait and a sender has died
 * and none is left, or else FL_TIMED_OUT.
 */
FL_API fl_status fl_message_peek(fl_message_receiver *receiver, int64_t timeout, const void **payload, size_t *length);
FL_API fl_status fl_message_release(fl_message_receiver *receiver);

/* An observer starts at the present, takes no role and holds no sender back. Opening may give FL_NOT_OBSERVABLE. */
FL_API fl_status fl_message_observer_open(fl_message_queue *queue, fl_wait wait, fl_message_observer **observer);
FL_API void fl_message_observer_close(fl_message_observer *observer);

/*
 * Copies the next message that has not been overwritten, and stores its length. If that is more than `room`, it gives
 * FL_TOO_LONG and the message stays the next. With none left it gives what a peek does. Any status but FL_OK leaves
 * the bytes at `into` unspecified.
 */
FL_API fl_status fl_message_observe(fl_message_observer *observer, int64_t timeout, void *into, size_t room,
                                    size_t *length);

/* Exactly how many messages it has passed over so far. */
FL_API uint64_t fl_message_observer_lost(const fl_message_observer *observer);

/* ---- CPUs. Numbers are the kernel's. In a mask, CPU n is bit n % 64 of word n / 64. ---- */

/* Pins the calling thread to one CPU. FL_BAD_CPU if the kernel refuses it. */
FL_API fl_status fl_pin(int32_t cpu);

/* Sets the calling thread's mask. The kernel drops the CPUs it refuses; FL_BAD_CPU if that leaves none. */
FL_API fl_status fl_affinity_set(const uint64_t *mask, size_t words);

/* Reads the calling thread's mask. FL_MASK_TOO_SMALL if the kernel has more CPUs: try again with more words. */
FL_API fl_status fl_affinity_get(uint64_t *mask, size_t words);

/* The same for the process's first thread, which has the mask that taskset gave unless it has pinned itself. */
FL_API fl_status fl_affinity_of_process(uint64_t *mask, size_t words);

/* The CPU that the calling thread is running on, or FL_UNSUPPORTED. */
FL_API int32_t fl_current_cpu(void);

/* ---- Fences, for memory shared with other code. The queues need none from the caller. ---- */

/* Orders earlier stores, non-temporal ones too, before later stores: sfence, dmb ishst. */
FL_API void fl_fence_store(void);

/* Orders earlier loads before later loads: lfence, dmb ishld. */
FL_API void fl_fence_load(void);

/* Orders all earlier accesses before all later ones: mfence, dmb ish. */
FL_API void fl_fence_full(void);

/* Runs a full fence on every running thread of the process, by membarrier. FL_UNSUPPORTED if the kernel refuses. */
FL_API fl_status fl_fence_process(void);

#ifdef __cplusplus
}
#endif

/*
 * From C11 and C++11 on, fl_push and fl_pop are also macros that inline the usual case, unless FL_CALLS_ONLY is set.
 * C++ cannot have its own atomics after C's.
 */
#if !defined(FL_CALLS_ONLY) && ((defined(__cplusplus) && __cplusplus >= 201103L && !defined(atomic_load_explicit)) || \
                                (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L))
#include "fenceline/window.h"
#define fl_push(...) fl_push_or(__VA_ARGS__, fl_push)
#define fl_pop(...) fl_pop_or(__VA_ARGS__, fl_pop)
#endif

#endif
