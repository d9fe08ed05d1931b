/* The queues that every contract test runs over. */
#ifndef SUBJECTS_H
#define SUBJECTS_H

#include "../src/jvm/for_java.h"
#include "../src/queue/algorithm_table.h"
#include "check.h"

#include <stdbool.h>

/* A program that is built with the released header knows only the algorithms of that release. */
#if FL_ABI_VERSION == 3
#undef FL_ALGORITHM_TABLE
#define FL_ALGORITHM_TABLE(ROW)                                \
    ROW(FAST_FORWARD, , FL_BOUNDED, FL_NO_OPTIONS)             \
    ROW(LAMPORT, , FL_BOUNDED, FL_NO_OPTIONS)                  \
    ROW(USPSC, , 0, FL_BUFFERS)                                \
    ROW(DSPSC, , 0, FL_NODES)                                  \
    ROW(VYUKOV, , 0, FL_NO_OPTIONS)                            \
    ROW(LCRQ, , FL_MANY_SENDERS | FL_MANY_RECEIVERS, FL_RINGS) \
    ROW(LCRQ_H, , FL_MANY_SENDERS | FL_MANY_RECEIVERS, FL_RINGS)
#endif

typedef struct subject {
    const char *name;
    fl_options options;
} subject;

/* Every algorithm of the table with small segments, and then other sizes, which reach the rare paths. */
#define SMALL_SEGMENT(segment, largest, cache) .segment_size = (segment) / 64, .cache_size = (cache) / 16
#define PLAIN_SUBJECT(name, operations, shape, limits) \
    {#name, {.algorithm = FL_##name, .capacity = ((shape)&FL_BOUNDED) != 0 ? 1000 : 0, SMALL_SEGMENT(limits)}},

static const subject subjects[] = {
    FL_ALGORITHM_TABLE(PLAIN_SUBJECT) /* one for each row */
    {"FastForward of 1", {.algorithm = FL_FAST_FORWARD, .capacity = 1}},
    {"FastForward of 10", {.algorithm = FL_FAST_FORWARD, .capacity = 10}},
    {"FastForward of 3000", {.algorithm = FL_FAST_FORWARD, .capacity = 3000}},
    {"FastForward of 4096", {.algorithm = FL_FAST_FORWARD, .capacity = 4096}},
    {"uSPSC of 1, uncached", {.algorithm = FL_USPSC, .segment_size = 1}},
    {"uSPSC of 1", {.algorithm = FL_USPSC, .segment_size = 1, .cache_size = 1}},
    {"uSPSC of 4", {.algorithm = FL_USPSC, .segment_size = 4, .cache_size = 3}},
    {"uSPSC of 1024", {.algorithm = FL_USPSC, .segment_size = 1024, .cache_size = 2}},
    {"Lamport of 1", {.algorithm = FL_LAMPORT, .capacity = 1}},
    {"dSPSC, uncached", {.algorithm = FL_DSPSC}},
    {"dSPSC, cache of 1", {.algorithm = FL_DSPSC, .cache_size = 1}},
    {"fan-in of FastForward", {.algorithm = FL_FAST_FORWARD, .fan_in = 1, .capacity = 300}},
    {"fan-in of Lamport", {.algorithm = FL_LAMPORT, .fan_in = 1, .capacity = 10}},
    {"fan-in of uSPSC", {.algorithm = FL_USPSC, .fan_in = 1, .segment_size = 4, .cache_size = 1}},
#if FL_ABI_VERSION > 3
    {"phase MPSC of 1", {.algorithm = FL_PHASE_MPSC, .capacity = 1}},
    {"phase MPMC of 3", {.algorithm = FL_PHASE_MPMC, .capacity = 3}},
#endif
    {"LCRQ of 1, uncached", {.algorithm = FL_LCRQ, .segment_size = 1}},
    {"LCRQ of 2", {.algorithm = FL_LCRQ, .segment_size = 2, .cache_size = 2}},
    {"LCRQ of 256", {.algorithm = FL_LCRQ, .segment_size = 256, .cache_size = 1}},
};

static inline bool has_shape(const fl_options *options, unsigned shape) {
#define SHAPE(name, operations, bits, limits) [FL_##name] = (bits),
    static const unsigned shapes[] = {FL_ALGORITHM_TABLE(SHAPE)};
    return (shapes[options->algorithm] & shape) != 0;
}

static inline bool takes_many_receivers(const fl_options *options) {
    return has_shape(options, FL_MANY_RECEIVERS);
}

static inline bool takes_many_senders(const fl_options *options) {
    return options->fan_in || has_shape(options, FL_MANY_SENDERS);
}

typedef struct ends {
    fl_queue *queue;
    fl_sender *sender;
    fl_receiver *receiver;
} ends;

/* Where the counters of the queues under test start. */
static uint64_t subjects_first_count;

static inline ends open_ends(const fl_options *options) {
    ends opened;
    CHECK_EQUAL(fl_queue_create_at(options, subjects_first_count, &opened.queue), FL_OK);
    CHECK_EQUAL(fl_sender_open(opened.queue, &opened.sender), FL_OK);
    CHECK_EQUAL(fl_receiver_open(opened.queue, &opened.receiver), FL_OK);
    return opened;
}

/* The same queue, made to fill up if it is unbounded. */
static inline fl_options limited(fl_options options) {
    options.max_bytes = options.capacity == 0 ? 40000 : 0;
    return options;
}

static inline void for_each_subject(void (*test)(fl_options), uint64_t first_count) {
    subjects_first_count = first_count;
    for (size_t i = 0; i < COUNT_OF(subjects); i++) {
        check_context = subjects[i].name;
        test(subjects[i].options);
    }
}

#endif
