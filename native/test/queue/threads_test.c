/* Two threads at full speed: nothing lost, doubled or reordered, and each value's payload arrives with it. */
#include "../subjects.h"

#include <pthread.h>
#include <sched.h>

#define VALUES 200000
#define BATCH 37

/* Plain memory, so that ThreadSanitizer reports a missing fence as a race. */
static int64_t payloads[VALUES];

/* Spins long enough to race with the other thread, and then yields in case that thread has no core. */
static void retry(unsigned *failures) {
    if (++*failures % 256 == 0) {
        sched_yield();
    }
}

static void *send_all(void *sender) {
    unsigned failures = 0;
    for (int64_t next = 0; next < VALUES;) {
        int64_t values[BATCH];
        size_t count = next / 1000 % 2 == 0 || next + BATCH > VALUES ? 1 : BATCH;
        for (size_t i = 0; i < count; i++) {
            values[i] = next + (int64_t)i;
            payloads[values[i]] = values[i] + 1;
        }
        ptrdiff_t sent = count == 1 ? fl_push(sender, next) == FL_OK : fl_push_batch(sender, values, count);
        CHECK(sent >= 0);
        if (sent == 0) {
            retry(&failures);
        }
        next += sent;
    }
    return NULL;
}

static void values_arrive_in_order_with_their_payloads(fl_options options) {
    options = limited(options);
    ends q = open_ends(&options);
    pthread_t sender;
    CHECK_EQUAL(pthread_create(&sender, NULL, send_all, q.sender), 0);
    unsigned failures = 0;
    for (int64_t next = 0; next < VALUES;) {
        int64_t values[BATCH];
        ptrdiff_t count = next / 700 % 2 == 0 ? (values[0] = fl_pop(q.receiver)) != FL_EMPTY
                                              : fl_pop_batch(q.receiver, values, BATCH);
        if (count == 0) {
            retry(&failures);
        }
        for (ptrdiff_t i = 0; i < count; i++, next++) {
            CHECK_EQUAL(values[i], next);
            CHECK_EQUAL(payloads[next], next + 1);
            payloads[next] = 0;
        }
    }
    CHECK_EQUAL(pthread_join(sender, NULL), 0);
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    fl_queue_destroy(q.queue);
}

int main(void) {
    for_each_subject(values_arrive_in_order_with_their_payloads, UINT64_MAX - VALUES / 2);
    return 0;
}
