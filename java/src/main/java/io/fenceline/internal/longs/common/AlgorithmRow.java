package io.fenceline.internal.longs.common;

import io.fenceline.Algorithm;
import java.util.List;

/**
 * All that the rest of the library knows of one algorithm.
 *
 * @param constantInC its {@code fl_algorithm}, which selects its constructor on the native engines
 * @param shapes the factories that offer it
 */
public record AlgorithmRow(Algorithm algorithm, int constantInC, List<Shape> shapes, Limits limits) {

    /**
     * The defaults and limits of its options. An option whose default is 0 does not apply.
     *
     * @param wordsPerSlot the memory for each value of a segment
     * @param wordsPerCached the memory that an empty queue holds for each place in its cache
     */
    public record Limits(int segmentSize, int maxSegmentSize, int cacheSize, int wordsPerSlot, int wordsPerCached) {
        public static final Limits NO_OPTIONS = new Limits(0, 0, 0, 0, 0);
    }
}
