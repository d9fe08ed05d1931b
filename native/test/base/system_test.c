/* Pinning and the process fence, against the real kernel. */
#include "../check.h"
#include "fenceline.h"

#define WORDS 256

static void a_thread_runs_where_it_is_pinned(void) {
    uint64_t allowed[WORDS];
    CHECK_EQUAL(fl_affinity_of_process(allowed, WORDS), FL_OK);
    int pins = 0;
    for (int32_t cpu = 0; cpu < WORDS * 64; cpu++) {
        if ((allowed[cpu / 64] >> (cpu % 64) & 1) != 0) {
            CHECK_EQUAL(fl_pin(cpu), FL_OK);
            CHECK_EQUAL(fl_current_cpu(), cpu);
            pins++;
        }
    }
    CHECK(pins > 0);
}

static void cpus_that_do_not_exist_are_refused(void) {
    CHECK_EQUAL(fl_pin(-1), FL_BAD_CPU);
    CHECK_EQUAL(fl_pin(100000), FL_BAD_CPU);
    CHECK_EQUAL(fl_pin(INT32_MAX), FL_BAD_CPU);
    CHECK_EQUAL(fl_affinity_set(NULL, 1), FL_NULL_ARGUMENT);
}

static void the_process_fence_registers_by_itself(void) {
    CHECK_EQUAL(fl_fence_process(), FL_OK);
    CHECK_EQUAL(fl_fence_process(), FL_OK);
}

int main(void) {
    a_thread_runs_where_it_is_pinned();
    cpus_that_do_not_exist_are_refused();
    the_process_fence_registers_by_itself();
    return 0;
}
