/* The defaults of each algorithm, and which options it takes. */
#include "options.h"
#include "algorithm_table.h"

/* 8 KiB, because a fan-in has a buffer for each sender and a mesh for each pair. */
#define DEFAULT_LANE_SEGMENT_SIZE 1024

#define MAX_CLUSTER_CPUS (1 << 20)

typedef struct algorithm_entry {
    const fl_operations *operations;
    unsigned shape;
    uint64_t segment_size;
    uint64_t max_segment_size;
    uint64_t cache_size;
} algorithm_entry;

#define DECLARE(name, operations, shape, limits) extern const fl_operations operations;
FL_ALGORITHM_TABLE(DECLARE)

#define ENTRY(name, operations, shape, limits) [FL_##name] = {&(operations), shape, limits},
static const algorithm_entry algorithms[] = {FL_ALGORITHM_TABLE(ENTRY)};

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
    return (find(lanes)->shape & FL_CAN_BE_LANE) != 0 ? FL_OK : FL_BAD_ALGORITHM;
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
    if (entry == NULL || (options->fan_in && (entry->shape & FL_CAN_BE_LANE) == 0)) {
        return FL_BAD_ALGORITHM;
    }
    bool bounded = (entry->shape & FL_BOUNDED) != 0;
    if (!in_range(options->capacity, bounded, 1, FL_MAX_CAPACITY)) {
        return FL_BAD_CAPACITY;
    }
    uint64_t segment = options->segment_size;
    if (!in_range(segment, entry->segment_size != 0, 1, entry->max_segment_size) || (segment & (segment - 1)) != 0) {
        return FL_BAD_SEGMENT_SIZE;
    }
    if (!in_range(options->cache_size, entry->cache_size != 0, 0, FL_MAX_CACHE_SIZE)) {
        return FL_BAD_CACHE_SIZE;
    }
    if (!in_range(options->max_bytes, !bounded, 0, UINT64_MAX)) {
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
