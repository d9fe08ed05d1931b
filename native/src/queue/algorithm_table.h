/* Every algorithm for longs. The options, the tests and the benchmarks read this table. Its twin is
 * AlgorithmTable.java. */
#ifndef FL_ALGORITHM_TABLE_H
#define FL_ALGORITHM_TABLE_H

#include "fenceline.h"

/* An algorithm's shape. A lane must own room for a value, or other lanes could use up max_bytes and stop it for good.
 */
enum { FL_BOUNDED = 1, FL_CAN_BE_LANE = 2, FL_MANY_SENDERS = 4, FL_MANY_RECEIVERS = 8 };

/* Its limits: the default segment, the largest, and the default cache. An option whose default is 0 does not apply. */
#define FL_NO_OPTIONS 0, 0, 0

/*
 * A buffer of 64 KiB is long enough to slip and prefetch in, and small enough for an idle queue. 32 of them absorb a
 * receiver that is held up for a millisecond or so without going to the allocator. Only a larger cache, not
 * a larger buffer, makes a stream allocate less.
 */
#define FL_BUFFERS 8192, FL_MAX_CAPACITY, 32

/* 64 KiB of nodes, as much as one default buffer. */
#define FL_NODES 0, 0, 2048

/* A ring of 16 KiB stays in a first-level cache. A Java array must hold a ring, so the largest is 2^29. */
#define FL_RINGS 1024, 1 << 29, 32

/* Each row has the name without FL_, the fl_operations that the algorithm's file defines, the shape and the limits. */
#define FL_ALGORITHM_TABLE(ROW)                                                               \
    ROW(FAST_FORWARD, fl_fast_forward_operations, FL_BOUNDED | FL_CAN_BE_LANE, FL_NO_OPTIONS) \
    ROW(LAMPORT, fl_lamport_operations, FL_BOUNDED | FL_CAN_BE_LANE, FL_NO_OPTIONS)           \
    ROW(USPSC, fl_uspsc_operations, FL_CAN_BE_LANE, FL_BUFFERS)                               \
    ROW(DSPSC, fl_dspsc_operations, 0, FL_NODES)                                              \
    ROW(VYUKOV, fl_vyukov_operations, 0, FL_NO_OPTIONS)                                       \
    ROW(LCRQ, fl_lcrq_operations, FL_MANY_SENDERS | FL_MANY_RECEIVERS, FL_RINGS)              \
    ROW(LCRQ_H, fl_lcrq_operations, FL_MANY_SENDERS | FL_MANY_RECEIVERS, FL_RINGS)            \
    ROW(PHASE_MPSC, fl_phase_mpsc_operations, FL_BOUNDED | FL_MANY_SENDERS, FL_NO_OPTIONS)    \
    ROW(PHASE_MPMC, fl_phase_mpmc_operations, FL_BOUNDED | FL_MANY_SENDERS | FL_MANY_RECEIVERS, FL_NO_OPTIONS)

#endif
