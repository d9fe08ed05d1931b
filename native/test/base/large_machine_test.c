/* Pinning on the machine of fake_scheduler.c. */
#include "../check.h"
#include "fenceline.h"

#define WORDS 32

static void pinning_sets_exactly_one_bit(int32_t cpu) {
    uint64_t mask[WORDS];
    CHECK_EQUAL(fl_pin(cpu), FL_OK);
    CHECK_EQUAL(fl_affinity_get(mask, WORDS), FL_OK);
    for (int32_t word = 0; word < WORDS; word++) {
        CHECK_EQUAL(mask[word], word == cpu / 64 ? (uint64_t)1 << cpu % 64 : 0);
    }
}

int main(void) {
    uint64_t mask[WORDS];
    CHECK_EQUAL(fl_affinity_get(mask, WORDS / 2), FL_MASK_TOO_SMALL);
    CHECK_EQUAL(fl_pin(3), FL_BAD_CPU);
    pinning_sets_exactly_one_bit(7);
    pinning_sets_exactly_one_bit(70);
    pinning_sets_exactly_one_bit(1500);
    CHECK_EQUAL(fl_affinity_of_process(mask, WORDS), FL_OK);
    CHECK_EQUAL(mask[0], 1 << 2 | 1 << 4);
    return 0;
}
