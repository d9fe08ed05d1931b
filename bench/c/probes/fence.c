/* FENCE: answers `nanos` of one plain store and the fence that `queue` names, with no other thread about. */
#include "harness/fences.h"
#include "harness/tasks.h"
#include "probes.h"

enum { COMPILER, SFENCE, MFENCE, LOCKED_ADD };
const char *const fence_names[] = {
    [COMPILER] = "COMPILER", [SFENCE] = "SFENCE", [MFENCE] = "MFENCE", [LOCKED_ADD] = "LOCKED_ADD", NULL};

static struct { alignas(LINE) volatile int64_t word; } target;

#define DEFINE_STORES(fence)                                              \
    static void store_with_##fence(void *unused UNUSED, int64_t stores) { \
        for (int64_t i = 0; i < stores; i++) {                            \
            target.word = i;                                              \
            fence();                                                      \
        }                                                                 \
    }

DEFINE_STORES(compiler_fence)
DEFINE_STORES(store_fence)
DEFINE_STORES(memory_fence)
DEFINE_STORES(locked_add_fence)

static const struct {
    void (*repeat)(void *unused, int64_t stores);
    const char *absent;
} fences[] = {
    [COMPILER] = {store_with_compiler_fence, NULL},
    [SFENCE] = {store_with_store_fence, X86_ONLY},
    [MFENCE] = {store_with_memory_fence, X86_ONLY},
    [LOCKED_ADD] = {store_with_locked_add_fence, X86_ONLY},
};

void probe_fence(const request *asked) {
    int fence = request_choice(asked, "queue", NULL, fence_names);
    if (fences[fence].absent != NULL) {
        answer_absent(fences[fence].absent);
    } else {
        answer_nanos(time_steps_on(request_cpu(asked, "sender"), request_duration(asked), fences[fence].repeat));
    }
}
