/* Batches of every length, at every alignment, against every backlog: the edges of wide_copy.c. */
#include "../subjects.h"

#define CAPACITY 64
#define LONGEST 27

/* Each half of a slot's word is 0 in turn, which must not pass for an empty slot. */
static int64_t value_at(size_t i) {
    return INT64_MIN + (int64_t)((i + 1) << (i % 2 * 32));
}

static void pass(size_t skipped, size_t sent, size_t asked) {
    subjects_first_count = skipped;
    ends q = open_ends(&(fl_options){.algorithm = FL_FAST_FORWARD, .capacity = CAPACITY});
    int64_t values[LONGEST];
    int64_t received[LONGEST + 1] = {0};
    for (size_t i = 0; i < LONGEST; i++) {
        values[i] = value_at(i);
    }
    CHECK_EQUAL(fl_push_batch(q.sender, values, sent), sent);
    size_t taken = asked < sent ? asked : sent;
    CHECK_EQUAL(fl_pop_batch(q.receiver, received, asked), taken);
    for (size_t i = 0; i <= LONGEST; i++) {
        CHECK_EQUAL(received[i], i < taken ? value_at(i) : 0);
    }
    for (size_t i = taken; i < sent; i++) {
        CHECK_EQUAL(fl_pop(q.receiver), value_at(i));
    }
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    for (size_t i = 0; i < CAPACITY; i++) {
        CHECK_EQUAL(fl_push(q.sender, 1), FL_OK);
    }
    fl_queue_destroy(q.queue);
}

int main(void) {
    for (size_t skipped = 0; skipped < CAPACITY; skipped++) {
        for (size_t sent = 0; sent <= LONGEST; sent++) {
            for (size_t asked = 0; asked <= LONGEST; asked++) {
                pass(skipped, sent, asked);
            }
        }
    }
    return 0;
}
