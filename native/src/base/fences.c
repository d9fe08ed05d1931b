/* The hardware fences offered to callers. The queues' own, lighter fence is in fenceline/fence.h. */
#include "fenceline.h"

#include <sys/syscall.h>
#include <unistd.h>

#if defined(__x86_64__)
#define STORE_FENCE "sfence"
#define LOAD_FENCE "lfence"
#define FULL_FENCE "mfence"
#else
#define STORE_FENCE "dmb ishst"
#define LOAD_FENCE "dmb ishld"
#define FULL_FENCE "dmb ish"
#endif

/* From the kernel's linux/membarrier.h, which a bare C library does not ship. */
enum { PRIVATE_EXPEDITED = 1 << 3, REGISTER_PRIVATE_EXPEDITED = 1 << 4 };

void fl_fence_store(void) {
    __asm__ volatile(STORE_FENCE : : : "memory");
}

void fl_fence_load(void) {
    __asm__ volatile(LOAD_FENCE : : : "memory");
}

void fl_fence_full(void) {
    __asm__ volatile(FULL_FENCE : : : "memory");
}

static int membarrier(int command) {
    return (int)syscall(SYS_membarrier, command, 0, 0);
}

/* The kernel refuses the fence until the process has registered, so only the first call makes all three. */
fl_status fl_fence_process(void) {
    if (membarrier(PRIVATE_EXPEDITED) == 0) {
        return FL_OK;
    }
    return membarrier(REGISTER_PRIVATE_EXPEDITED) == 0 && membarrier(PRIVATE_EXPEDITED) == 0 ? FL_OK : FL_UNSUPPORTED;
}
