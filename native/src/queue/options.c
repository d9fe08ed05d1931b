/* The algorithms, their defaults, and which options each takes. */
#include "options.h"

/* 64 KiB: long enough to slip and prefetch in, small enough for an idle queue. */
#define DEFAULT_SEGMENT_SIZE 8192

/* Absorbs a receiver that is held up for a millisecond or so without going to the allocator. */
#define DEFAULT_BUFFER_CACHE 32

/* 8 KiB, because a fan-in has a buffer for each sender and a mesh for each pair. */
#define DEFAULT_LANE_SEGMENT_SIZE 1024

/* 64 KiB of nodes, as much as one default buffer. */
#define DEFAULT_NODE_CACHE 2048

/* 16 KiB, which stays in a first-level cache. A Java array must hold a ring, so the largest is 2^29. */
#define DEFAULT_RING_SIZE 1024
#define MAX_RING_SIZE (1 << 29)

#define MAX_CLUSTER_CPUS (1 << 20)

/* An option whose default is 0 here does not apply to the algorithm. */
typedef struct algorithm_entry {
    const fl_operations *operations;
    bool bounded;
    bool can_be_lane; /* a lane must own room for a value, or other lanes could use up max_bytes and stop it for good */
    uint64_t segment_size;
    uint64_t cache_size;
} algorithm_entry;

static const algorithm_entry algorithms[] = {
    [FL_FAST_FORWARD] = {&fl_fast_forward_operations, true, true, 0, 0},
    [FL_LAMPORT] = {&fl_lamport_operations, true, true, 0, 0},
    [FL_USPSC] = {&fl_uspsc_operations, false, true, DEFAULT_SEGMENT_SIZE, DEFAULT_BUFFER_CACHE},
    [FL_DSPSC] = {&fl_dspsc_operations, false, false, 0, DEFAULT_NODE_CACHE},
    [FL_VYUKOV] = {&fl_vyukov_operations, false, false, 0, 0},
    [FL_LCRQ] = {&fl_lcrq_operations, false, false, DEFAULT_RING_SIZE, DEFAULT_BUFFER_CACHE},
    [FL_LCRQ_H] = {&fl_lcrq_operations, false, false, DEFAULT_RING_SIZE, DEFAULT_BUFFER_CACHE},
};

static const algorithm_entry *find(fl_algorithm algorithm) {
    bool known = algorithm >= FL_FAST_FORWARD && (size_t)algorithm < sizeof algorithms / sizeof algorithms[0];
    return known ? &algorithms[algorithm] : NULL;
}

fl_status fl_options_init(fl_options *options, fl_algorithm algorithm) {
    if (options == NULL) {
        return FL_NULL_ARGUMENT;
    }
    *options = (fl_options){.algorithm = algorithm};
    const algorithm_entry *entry = find(algorithm);
    if (entry == NULL) {
        return FL_BAD_ALGORITHM;
    }
    options->segment_size = entry->segment_size;
    options->cache_size = entry->cache_size;
    return FL_OK;
}

fl_status fl_options_init_fan_in(fl_options *options, fl_algorithm lanes) {
    fl_status status = fl_options_init(options, lanes);
    if (status != FL_OK) {
        return status;
    }
    options->fan_in = 1;
    options->segment_size = options->segment_size == 0 ? 0 : DEFAULT_LANE_SEGMENT_SIZE;
    return find(lanes)->can_be_lane ? FL_OK : FL_BAD_ALGORITHM;
}

static bool in_range(uint64_t value, bool applies, uint64_t least, uint64_t most) {
    return applies ? value >= least && value <= most : value == 0;
}

fl_status fl_options_check(const fl_options *options, const fl_operations **operations) {
    for (size_t i = 0; i < sizeof options->reserved / sizeof options->reserved[0]; i++) {
        if (options->reserved[i] != 0) {
            return FL_BAD_OPTIONS;
        }
    }
    if (options->fan_in > 1) {
        return FL_BAD_OPTIONS;
    }
    if (!in_range((uint64_t)options->wait, true, FL_PARK, FL_YIELD)) {
        return FL_BAD_WAIT;
    }
    const algorithm_entry *entry = find(options->algorithm);
    if (entry == NULL || (options->fan_in && !entry->can_be_lane)) {
        return FL_BAD_ALGORITHM;
    }
    if (!in_range(options->capacity, entry->bounded, 1, FL_MAX_CAPACITY)) {
        return FL_BAD_CAPACITY;
    }
    uint64_t segment = options->segment_size;
    uint64_t most = entry->operations == &fl_lcrq_operations ? MAX_RING_SIZE : FL_MAX_CAPACITY;
    if (!in_range(segment, entry->segment_size != 0, 1, most) || (segment & (segment - 1)) != 0) {
        return FL_BAD_SEGMENT_SIZE;
    }
    if (!in_range(options->cache_size, entry->cache_size != 0, 0, FL_MAX_CACHE_SIZE)) {
        return FL_BAD_CACHE_SIZE;
    }
    if (!in_range(options->max_bytes, !entry->bounded, 0, UINT64_MAX)) {
        return FL_BAD_MAX_BYTES;
    }
    bool has_clusters = options->cluster_of_cpu != NULL;
    if ((has_clusters && options->algorithm != FL_LCRQ_H) ||
        !in_range(options->cluster_cpus, has_clusters, 1, MAX_CLUSTER_CPUS)) {
        return FL_BAD_CLUSTERS;
    }
    *operations = entry->operations;
    return FL_OK;
}
