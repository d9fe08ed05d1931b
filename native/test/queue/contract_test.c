/* What every queue promises, shown on one thread. */
#include "../subjects.h"

#define BURST 20000

static void every_value_but_empty_comes_back(fl_options options) {
    static const int64_t values[] = {0, -1, 1, INT64_MAX, FL_RESUME, FL_RESUME + 1};
    ends q = open_ends(&options);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
        CHECK_EQUAL(fl_push(q.sender, values[i]), FL_OK);
        CHECK_EQUAL(fl_pop(q.receiver), values[i]);
    }
    fl_queue_destroy(q.queue);
}

static void capacity_is_exact_at_every_offset(fl_options options) {
    if (options.capacity == 0) {
        return;
    }
    ends q = open_ends(&options);
    int64_t sent = 0;
    while (fl_push(q.sender, sent) == FL_OK) {
        sent++;
    }
    CHECK_EQUAL(sent, options.capacity);
    for (int64_t received = 0; received < BURST; received++) {
        CHECK_EQUAL(fl_pop(q.receiver), received);
        CHECK_EQUAL(fl_push(q.sender, sent++), FL_OK);
        CHECK_EQUAL(fl_push(q.sender, sent), FL_FULL);
        CHECK_EQUAL(fl_queue_size(q.queue), options.capacity);
    }
    fl_queue_destroy(q.queue);
}

static size_t next_length(uint64_t *seed, size_t most) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33) % (most + 1);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static void batches_match_a_counting_model(fl_options options) {
    static int64_t values[2000];
    ends q = open_ends(&options);
    uint64_t seed = 1;
    size_t sent = 0;
    size_t received = 0;
    for (int round = 0; round < 400; round++) {
        size_t length = next_length(&seed, COUNT_OF(values));
        for (size_t i = 0; i < length; i++) {
            values[i] = (int64_t)(sent + i);
        }
        size_t fitting = options.capacity == 0 ? length : least(length, options.capacity - (sent - received));
        CHECK_EQUAL(fl_push_batch(q.sender, values, length), fitting);
        sent += fitting;
        length = next_length(&seed, COUNT_OF(values));
        size_t waiting = least(length, sent - received);
        CHECK_EQUAL(fl_pop_batch(q.receiver, values, length), waiting);
        for (size_t i = 0; i < waiting; i++) {
            CHECK_EQUAL(values[i], received++);
        }
        CHECK_EQUAL(fl_queue_size(q.queue), sent - received);
    }
    fl_queue_destroy(q.queue);
}

static void max_bytes_makes_the_queue_full_and_loses_nothing(fl_options options) {
    if (options.capacity != 0) {
        return;
    }
    options = limited(options);
    ends q = open_ends(&options);
    for (int round = 0; round < 3; round++) {
        int64_t sent = 0;
        fl_status status;
        while ((status = fl_push(q.sender, sent)) == FL_OK) {
            CHECK(fl_queue_footprint(q.queue) <= options.max_bytes);
            sent++;
        }
        CHECK_EQUAL(status, FL_FULL);
        CHECK(fl_queue_footprint(q.queue) > options.max_bytes / 2);
        for (int64_t i = 0; i < sent; i++) {
            CHECK_EQUAL(fl_pop(q.receiver), i);
        }
        CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    }
    fl_queue_destroy(q.queue);
}

/* The footprint shows whether a call allocated or freed. */
static void quick_calls_leave_memory_to_ordinary_ones(fl_options options) {
    ends q = open_ends(&options);
    int64_t count = options.capacity == 0 ? BURST : (int64_t)options.capacity;
    for (int64_t i = 0; i < count; i++) {
        uint64_t before = fl_queue_footprint(q.queue);
        fl_status status = fl_push_quick(q.sender, FL_RESUME + i % 3);
        CHECK_EQUAL(fl_queue_footprint(q.queue), before);
        CHECK_EQUAL(status == FL_SLOW ? fl_push(q.sender, FL_RESUME + i % 3) : status, FL_OK);
    }
    for (int64_t i = 0; i < count; i++) {
        uint64_t before = fl_queue_footprint(q.queue);
        int64_t value = fl_pop_quick(q.receiver);
        CHECK_EQUAL(fl_queue_footprint(q.queue), before);
        CHECK_EQUAL(value == FL_RESUME ? fl_pop_resume(q.receiver) : value, FL_RESUME + i % 3);
    }
    fl_queue_destroy(q.queue);
}

static void a_bad_value_sends_nothing(fl_options options) {
    ends q = open_ends(&options);
    const int64_t values[] = {1, FL_EMPTY};
    CHECK_EQUAL(fl_push(q.sender, FL_EMPTY), FL_BAD_VALUE);
    CHECK_EQUAL(fl_push_batch(q.sender, &values[1], 1), FL_BAD_VALUE);
    if (options.capacity != 1) {
        CHECK_EQUAL(fl_push_batch(q.sender, values, 2), FL_BAD_VALUE);
    }
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    fl_queue_destroy(q.queue);
}

static void a_one_thread_end_opens_once(fl_options options) {
    ends q = open_ends(&options);
    CHECK_EQUAL(fl_sender_open(q.queue, &q.sender), takes_many_senders(&options) ? FL_OK : FL_ROLE_TAKEN);
    CHECK_EQUAL(fl_receiver_open(q.queue, &q.receiver), takes_many_receivers(&options) ? FL_OK : FL_ROLE_TAKEN);
    CHECK_EQUAL(q.sender != NULL, takes_many_senders(&options));
    CHECK_EQUAL(q.receiver != NULL, takes_many_receivers(&options));
    fl_queue_destroy(q.queue);
}

int main(void) {
    static const uint64_t first_counts[] = {0, UINT32_MAX - 2, INT64_MAX - 2, UINT64_MAX - 2};
    for (size_t i = 0; i < COUNT_OF(first_counts); i++) {
        for_each_subject(every_value_but_empty_comes_back, first_counts[i]);
        for_each_subject(capacity_is_exact_at_every_offset, first_counts[i]);
        for_each_subject(batches_match_a_counting_model, first_counts[i]);
    }
    for_each_subject(max_bytes_makes_the_queue_full_and_loses_nothing, 0);
    for_each_subject(quick_calls_leave_memory_to_ordinary_ones, 0);
    for_each_subject(a_bad_value_sends_nothing, 0);
    for_each_subject(a_one_thread_end_opens_once, 0);
    return 0;
}
