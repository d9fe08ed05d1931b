package io.fenceline.internal.longs.common;

/**
 * The fields that one end writes for every value, with 128 bytes of padding on both sides so that they share no line
 * with anything the other end touches. The JVM lays out a superclass's fields first, hence the three classes.
 */
@SuppressWarnings("unused")
public class PaddedPosition extends PositionFields {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    public PaddedPosition(long firstCount) {
        position = firstCount;
        limit = firstCount;
    }
}
