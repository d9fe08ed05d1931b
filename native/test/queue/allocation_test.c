/*
 * Runs each scenario again and again, failing its first allocation, then its second, and so on. The linker sends the
 * library's allocations through the wrappers here. Leaks on the way out are LeakSanitizer's to find.
 */
#include "../subjects.h"

#include <stdbool.h>
#include <sys/mman.h>

#define BATCH 7

static long allocations_until_failure;
static long failures_reported;

static bool fails_now(void) {
    return allocations_until_failure-- == 0;
}

void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t bytes);
void *__real_aligned_alloc(size_t alignment, size_t bytes);
void *__real_mmap(void *address, size_t bytes, int protection, int flags, int file, off_t offset);

void *__wrap_malloc(size_t bytes) {
    return fails_now() ? NULL : __real_malloc(bytes);
}

void *__wrap_calloc(size_t count, size_t bytes) {
    return fails_now() ? NULL : __real_calloc(count, bytes);
}

void *__wrap_aligned_alloc(size_t alignment, size_t bytes) {
    return fails_now() ? NULL : __real_aligned_alloc(alignment, bytes);
}

void *__wrap_mmap(void *address, size_t bytes, int protection, int flags, int file, off_t offset) {
    return __real_mmap(address, fails_now() ? 0 : bytes, protection, flags, file, offset);
}

/* Whether a call must be repeated. Any failure but the injected one is a fault. */
static bool ran_out(ptrdiff_t result) {
    CHECK(result >= 0 || result == FL_NO_MEMORY);
    failures_reported += result == FL_NO_MEMORY;
    return result == FL_NO_MEMORY;
}

#define UNTIL_IT_SUCCEEDS(call) \
    while (ran_out(call)) {     \
    }

static void send_and_receive(const fl_options *options) {
    ends q;
    UNTIL_IT_SUCCEEDS(fl_queue_create(options, &q.queue))
    UNTIL_IT_SUCCEEDS(fl_sender_open(q.queue, &q.sender))
    UNTIL_IT_SUCCEEDS(fl_receiver_open(q.queue, &q.receiver))
    int64_t burst = options->capacity != 0 ? 1 : 3 * (int64_t)options->segment_size + 20;
    int64_t sent = 0;
    int64_t received = 0;
    for (int round = 1; round <= 2; round++) {
        while (sent < round * burst) {
            int64_t values[BATCH];
            for (int64_t i = 0; i < BATCH; i++) {
                values[i] = sent + i;
            }
            bool singly = sent % 3 == 0 || burst == 1;
            ptrdiff_t result = singly ? fl_push(q.sender, sent) : fl_push_batch(q.sender, values, BATCH);
            if (!ran_out(result)) {
                sent += singly ? 1 : result;
                failures_reported += !singly && result < BATCH;
            }
            CHECK_EQUAL(fl_queue_size(q.queue), sent - received);
        }
        while (received < sent) {
            CHECK_EQUAL(fl_pop(q.receiver), received++);
        }
        CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    }
    UNTIL_IT_SUCCEEDS(fl_push(q.sender, 1))
    fl_queue_destroy(q.queue);
}

static void make_a_mesh(const fl_options *options) {
    fl_mesh *mesh;
    UNTIL_IT_SUCCEEDS(fl_mesh_create(3, options, &mesh))
    CHECK_EQUAL(fl_push(fl_mesh_sender(mesh, 2, 0), 4), FL_OK);
    CHECK_EQUAL(fl_pop(fl_mesh_inbox(mesh, 0)), 4);
    fl_mesh_destroy(mesh);
}

static void fail_each_allocation_of(void (*scenario)(const fl_options *), const fl_options *options) {
    long failing = 0;
    do {
        allocations_until_failure = failing++;
        failures_reported = 0;
        scenario(options);
        CHECK_EQUAL(failures_reported, allocations_until_failure < 0);
    } while (allocations_until_failure < 0);
    CHECK(failing > 2);
}

static void the_contents_stay_whole(fl_options options) {
    fail_each_allocation_of(send_and_receive, &options);
}

int main(void) {
    for_each_subject(the_contents_stay_whole, 0);
    check_context = "a ring large enough to be mapped";
    the_contents_stay_whole((fl_options){.algorithm = FL_FAST_FORWARD, .capacity = 1 << 23});
    check_context = "mesh";
    fail_each_allocation_of(make_a_mesh, NULL);
    return 0;
}
