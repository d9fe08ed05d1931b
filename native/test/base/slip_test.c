/* Slipping adapts. These count decisions; the time they save is the benchmarks' business. */
#include "../../src/base/slip.h"
#include "../check.h"

static int slips_taken(fl_slip *slip, int chances, bool gaining) {
    int taken = 0;
    for (int i = 0; i < chances; i++) {
        if (fl_slip_is_due(slip)) {
            fl_slip_record(slip, gaining);
            taken++;
        }
    }
    return taken;
}

static void useless_slips_die_away_and_useful_ones_come_back(void) {
    fl_slip slip = {0};
    CHECK_EQUAL(slips_taken(&slip, 1000, true), 1000);
    CHECK(slips_taken(&slip, 100000, false) < 120);
    CHECK(slips_taken(&slip, 10000, true) >= 10000 - FL_SLIP_MAX_PENALTY);
}

/* After how many samples of 128 values, each so long, it first finds a stream; 0 if it never does. */
static int samples_to_stream(fl_slip *slip, int samples, uint64_t nanos) {
    for (int i = 1; i <= samples; i++) {
        if (fl_slip_sample(slip, 128, fl_ticks_in(nanos))) {
            return i;
        }
    }
    return 0;
}

static void sparse_values_are_no_stream(void) {
    fl_slip slip = {0};
    CHECK(!fl_slip_in_stream(&slip, FL_SLIP_SAMPLE - 1));
    CHECK_EQUAL(samples_to_stream(&slip, 1000, (uint64_t)2 * 128 * FL_STREAM_NANOS), 0);
    CHECK_EQUAL(samples_to_stream(&slip, 1000, 128 * FL_STREAM_NANOS / 2), FL_LONG_RUN / 128);
}

static void bursts_are_no_stream_however_dense_on_average(void) {
    fl_slip slip = {0};
    for (int burst = 0; burst < 100; burst++) {
        CHECK_EQUAL(samples_to_stream(&slip, 7, 500), 0);
        CHECK_EQUAL(samples_to_stream(&slip, 1, 5500), 0);
    }
    CHECK_EQUAL(samples_to_stream(&slip, 1000, 500), FL_LONG_RUN / 128);
}

static void a_stream_outlasts_one_slow_sample_and_not_two_or_useless_slips(void) {
    fl_slip slip = {0};
    CHECK(samples_to_stream(&slip, 100, 500) > 0);
    CHECK_EQUAL(samples_to_stream(&slip, 1, 5500), 1);
    CHECK_EQUAL(samples_to_stream(&slip, 1, 50000), 0);
    CHECK_EQUAL(samples_to_stream(&slip, 1, 500), 1);
    CHECK_EQUAL(samples_to_stream(&slip, 2, 50000), 0);
    CHECK_EQUAL(samples_to_stream(&slip, 100, 500), FL_LONG_RUN / 128);
    slips_taken(&slip, 2, false);
    CHECK_EQUAL(samples_to_stream(&slip, 100, 500), FL_LONG_RUN / 128);
}

int main(void) {
    a_stream_outlasts_one_slow_sample_and_not_two_or_useless_slips();
    useless_slips_die_away_and_useful_ones_come_back();
    sparse_values_are_no_stream();
    bursts_are_no_stream_however_dense_on_average();
    return 0;
}
