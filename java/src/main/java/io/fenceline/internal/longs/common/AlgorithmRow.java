package io.fenceline.internal.longs.common;

import io.fenceline.Algorithm;
import java.util.List;

/**
 * All that the rest of the library knows of one algorithm. An option whose default is 0 does not apply.
 *
 * @param constantInC its {@code fl_algorithm}, which selects its constructor on the native engines
 * @param shapes the factories that offer it
 * @param wordsPerSlot the memory for each value of a segment
 * @param wordsPerCached the memory that an empty queue holds for each place in its cache
 */
public record AlgorithmRow(
        Algorithm algorithm,
        int constantInC,
        List<Shape> shapes,
        int segmentSize,
        int maxSegmentSize,
        int wordsPerSlot,
        int cacheSize,
        int wordsPerCached) {

    /** With neither option. */
    public AlgorithmRow(Algorithm algorithm, int constantInC, Shape... shapes) {
        this(algorithm, constantInC, List.of(shapes), 0, 0, 0, 0, 0);
    }

    public AlgorithmRow withSegments(int usual, int most, int words) {
        return new AlgorithmRow(algorithm, constantInC, shapes, usual, most, words, cacheSize, wordsPerCached);
    }

    public AlgorithmRow withCache(int usual, int words) {
        return new AlgorithmRow(
                algorithm, constantInC, shapes, segmentSize, maxSegmentSize, wordsPerSlot, usual, words);
    }
}
