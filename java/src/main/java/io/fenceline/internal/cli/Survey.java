package io.fenceline.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * The round trips of as many pairs of CPUs as there was time for.
 *
 * @param whyNone present if there are no trips
 */
record Survey(List<Trip> trips, Optional<String> whyNone) {
    /** Wall time, so that neither a quota nor other work draws the survey out. */
    static final long LIMIT_NANOS = 2_500_000_000L;

    /** A whole sample fits into the limit with room to spare. */
    private static final long PAIR_NANOS = 50_000_000;

    /** Several periods of a CPU quota, and yet one busy CPU cannot use up the limit. */
    private static final long PAIR_LIMIT_NANOS = 500_000_000;

    /** Lets the JIT compile the loops, though it may have to share a CPU with them. */
    private static final long WARM_UP_NANOS = 250_000_000;

    record Trip(CpuPair pair, long nanos) {}

    interface Meter {
        /**
         * Measures for the wanted time, or up to the limit if the threads seldom run. Returns the nanoseconds of a round
         * trip, or nothing if there were too few. Throws if a thread cannot be pinned.
         */
        OptionalLong measure(CpuPair pair, long wantedNanos, long limitNanos);
    }

    static Survey of(Hardware hardware, boolean canPin, Meter meter, LongSupplier clock) {
        if (!canPin) {
            return none("threads cannot be pinned");
        }
        List<CpuPair> pairs = PairChoice.sample(hardware);
        if (pairs.isEmpty()) {
            return none(hardware.allowed.isPresent() ? "only one CPU is allowed" : "the allowed CPUs are unknown");
        }
        long deadline = clock.getAsLong() + LIMIT_NANOS;
        List<Trip> trips = new ArrayList<>();
        String why = "the two threads seldom ran at the same time; the CPUs are busy or throttled";
        // The turn before the first is the warm-up.
        for (int turn = -1; turn < pairs.size(); turn++) {
            long limit = Math.min(deadline - clock.getAsLong(), PAIR_LIMIT_NANOS);
            if (limit < PAIR_NANOS) {
                break;
            }
            CpuPair pair = pairs.get(Math.max(turn, 0));
            try {
                OptionalLong nanos = meter.measure(pair, turn < 0 ? WARM_UP_NANOS : PAIR_NANOS, limit);
                if (turn >= 0 && nanos.isPresent()) {
                    trips.add(new Trip(pair, nanos.getAsLong()));
                }
            } catch (IllegalArgumentException | UnsupportedOperationException refused) {
                why = String.valueOf(refused.getMessage());
            }
        }
        return trips.isEmpty() ? none(why) : new Survey(List.copyOf(trips), Optional.empty());
    }

    private static Survey none(String why) {
        return new Survey(List.of(), Optional.of(why));
    }

    /** The quickest of the most suitable pairs. */
    Optional<Trip> best(Hardware hardware) {
        return trips.stream()
                .min(Comparator.comparing(Trip::pair, PairChoice.preference(hardware))
                        .thenComparingLong(Trip::nanos));
    }
}
