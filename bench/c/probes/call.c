/* CALL: the floor under Java's ways of calling C. Answers `nanos` of an empty function called through a pointer. */
#include "harness/tasks.h"
#include "probes.h"

static void do_nothing(void) {
}

/* Volatile, so that the compiler cannot know what is called. */
static void (*volatile target)(void) = do_nothing;

static void make_calls(void *unused UNUSED, int64_t calls) {
    void (*function)(void) = target;
    for (int64_t i = 0; i < calls; i++) {
        function();
    }
}

void probe_call(const request *asked) {
    answer_nanos(time_steps_on(request_cpu(asked, "sender"), request_duration(asked), make_calls));
}
