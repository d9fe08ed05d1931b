package io.fenceline.bench.soak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Samples of a size over a run. The first third is warm-up, and only low points count, since traffic comes and goes. */
final class Drift {
    private final List<Long> samples = new ArrayList<>();

    void add(long bytes) {
        samples.add(bytes);
    }

    /** The low point of the last third. */
    long last() {
        return lowOfThird(2);
    }

    /** How much higher that is than the low point of the middle third. */
    long growth() {
        return last() - lowOfThird(1);
    }

    private long lowOfThird(int third) {
        return Collections.min(samples.subList(samples.size() * third / 3, samples.size() * (third + 1) / 3));
    }
}
