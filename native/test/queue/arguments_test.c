/* Bad arguments get the status that names them. */
#include "../subjects.h"

#include <string.h>

static void options_out_of_range_are_refused(void) {
    static const int32_t cluster = 1;
    static const struct {
        fl_status status;
        fl_options options;
    } cases[] = {
        {FL_BAD_ALGORITHM, {.capacity = 1}},
        {FL_BAD_ALGORITHM, {.algorithm = (fl_algorithm)99}},
        {FL_BAD_CAPACITY, {.algorithm = FL_FAST_FORWARD}},
        {FL_BAD_CAPACITY, {.algorithm = FL_FAST_FORWARD, .capacity = FL_MAX_CAPACITY + 1}},
        {FL_BAD_CAPACITY, {.algorithm = FL_FAST_FORWARD, .capacity = UINT64_MAX}},
        {FL_BAD_CAPACITY, {.algorithm = FL_USPSC, .capacity = 1, .segment_size = 1}},
        {FL_BAD_SEGMENT_SIZE, {.algorithm = FL_FAST_FORWARD, .capacity = 1, .segment_size = 1}},
        {FL_BAD_SEGMENT_SIZE, {.algorithm = FL_USPSC}},
        {FL_BAD_SEGMENT_SIZE, {.algorithm = FL_USPSC, .segment_size = 3}},
        {FL_BAD_SEGMENT_SIZE, {.algorithm = FL_USPSC, .segment_size = (uint64_t)1 << 61}},
        {FL_BAD_CACHE_SIZE, {.algorithm = FL_FAST_FORWARD, .capacity = 1, .cache_size = 1}},
        {FL_BAD_CACHE_SIZE, {.algorithm = FL_USPSC, .segment_size = 1, .cache_size = UINT64_MAX / 4}},
        {FL_BAD_MAX_BYTES, {.algorithm = FL_FAST_FORWARD, .capacity = 1, .max_bytes = 1 << 20}},
        {FL_BAD_MAX_BYTES, {.algorithm = FL_USPSC, .segment_size = 1, .max_bytes = 1}},
        {FL_BAD_MAX_BYTES, {.algorithm = FL_USPSC, .segment_size = 1024, .max_bytes = 8192}},
        {FL_BAD_ALGORITHM, {.algorithm = FL_VYUKOV, .fan_in = 1}},
        {FL_BAD_CACHE_SIZE, {.algorithm = FL_VYUKOV, .cache_size = 1}},
        {FL_BAD_CACHE_SIZE, {.algorithm = FL_DSPSC, .cache_size = SIZE_MAX / 8 + 2}},
        {FL_BAD_CAPACITY, {.algorithm = FL_LAMPORT, .capacity = SIZE_MAX / 8 + 2}},
        {FL_BAD_SEGMENT_SIZE, {.algorithm = FL_LCRQ, .segment_size = 1 << 30}},
        {FL_BAD_ALGORITHM, {.algorithm = FL_LCRQ, .segment_size = 2, .fan_in = 1}},
        {FL_BAD_CLUSTERS, {.algorithm = FL_LCRQ, .segment_size = 2, .cluster_of_cpu = &cluster, .cluster_cpus = 1}},
        {FL_BAD_CLUSTERS, {.algorithm = FL_LCRQ_H, .segment_size = 2, .cluster_of_cpu = &cluster}},
        {FL_BAD_CLUSTERS, {.algorithm = FL_LCRQ_H, .segment_size = 2, .cluster_cpus = 1}},
        {FL_BAD_MAX_BYTES, {.algorithm = FL_USPSC, .fan_in = 1, .segment_size = 1024, .max_bytes = 4096}},
        {FL_BAD_WAIT, {.algorithm = FL_VYUKOV, .wait = (fl_wait)3}},
        {FL_BAD_OPTIONS, {.algorithm = FL_LAMPORT, .capacity = 1, .fan_in = 2}},
        {FL_BAD_OPTIONS, {.algorithm = FL_USPSC, .segment_size = 1, .reserved[3] = 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fl_queue *queue;
        check_context = fl_status_message(cases[i].status);
        CHECK_EQUAL(fl_queue_create(&cases[i].options, &queue), cases[i].status);
        CHECK(queue == NULL);
    }
    check_context = "";
}

static void null_pointers_and_absurd_counts_are_refused(void) {
    fl_options options;
    CHECK_EQUAL(fl_options_init(NULL, FL_USPSC), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_options_init(&options, (fl_algorithm)0), FL_BAD_ALGORITHM);
    CHECK_EQUAL(fl_options_init(&options, FL_USPSC), FL_OK);
    ends q = open_ends(&options);
    ends none;
    int64_t value = 1;
    CHECK_EQUAL(fl_queue_create(NULL, &none.queue), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_queue_create(&options, NULL), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_sender_open(NULL, &none.sender), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_receiver_open(q.queue, NULL), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_push(NULL, 1), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_pop(NULL), FL_EMPTY);
    CHECK_EQUAL(fl_push_batch(q.sender, NULL, 1), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_push_batch(q.sender, NULL, 0), 0);
    CHECK_EQUAL(fl_push_batch(q.sender, &value, SIZE_MAX), FL_BAD_COUNT);
    CHECK_EQUAL(fl_pop_batch(NULL, &value, 1), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_pop_batch(q.receiver, &value, SIZE_MAX), FL_BAD_COUNT);
    CHECK_EQUAL(fl_put(NULL, 1, 0), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_put(q.sender, FL_EMPTY, 0), FL_BAD_VALUE);
    CHECK_EQUAL(fl_put_batch(q.sender, &value, SIZE_MAX, 0, NULL), FL_BAD_COUNT);
    CHECK_EQUAL(fl_take(q.receiver, NULL, 0), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_take(NULL, &value, FL_FOREVER), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_is_finished(NULL), FL_NULL_ARGUMENT);
    fl_mesh *mesh;
    CHECK_EQUAL(fl_mesh_create(0, NULL, &mesh), FL_BAD_MESH_SIZE);
    CHECK_EQUAL(fl_mesh_create(SIZE_MAX, NULL, &mesh), FL_BAD_MESH_SIZE);
    CHECK_EQUAL(fl_mesh_create(2, &options, &mesh), FL_BAD_ALGORITHM);
    CHECK_EQUAL(fl_queue_size(q.queue), 0);
    fl_queue_destroy(NULL);
    fl_queue_destroy(q.queue);
}

static void a_limit_with_no_room_for_a_value_is_refused(void) {
    fl_options options = {.algorithm = FL_VYUKOV};
    fl_queue *queue;
    CHECK_EQUAL(fl_queue_create(&options, &queue), FL_OK);
    options.max_bytes = fl_queue_footprint(queue);
    fl_queue_destroy(queue);
    CHECK_EQUAL(fl_queue_create(&options, &queue), FL_BAD_MAX_BYTES);
}

/* FL_SLOW lies among them, but no public call gives it. */
static void every_status_has_a_message_of_its_own(void) {
    const int unknown = FL_OTHER_OBSERVABLE - 1;
    for (int status = FL_OK; status > unknown; status--) {
        for (int other = status - 1; status != FL_SLOW && other >= unknown; other--) {
            CHECK(strcmp(fl_status_message((fl_status)status), fl_status_message((fl_status)other)) != 0);
        }
    }
}

int main(void) {
    options_out_of_range_are_refused();
    null_pointers_and_absurd_counts_are_refused();
    a_limit_with_no_room_for_a_value_is_refused();
    every_status_has_a_message_of_its_own();
    return 0;
}
