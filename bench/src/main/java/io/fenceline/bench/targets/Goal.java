package io.fenceline.bench.targets;

import io.fenceline.bench.run.Cores;

/** What a {@link Target} should reach on near cores, and on far ones. */
record Goal(Kind kind, double near, double far) {
    /** Times as fast, shown for comparison. */
    static final Goal NONE = new Goal(Kind.YARDSTICK, 0, 0);

    /** No allocation, to the two decimals that are shown. */
    static final Goal NO_BYTES = new Goal(Kind.BYTES, 0.005, 0.005);

    enum Kind {
        /** Times as fast; at least the goal. */
        SPEED,
        /** Times as long; at most the goal. */
        TIME,
        /** Heap bytes a value; at most the goal. */
        BYTES,
        YARDSTICK
    }

    static Goal speed(double least) {
        return new Goal(Kind.SPEED, least, least);
    }

    static Goal time(double most) {
        return new Goal(Kind.TIME, most, most);
    }

    boolean isSet() {
        return kind != Kind.YARDSTICK;
    }

    boolean isMetBy(double value, Cores cores) {
        return kind == Kind.SPEED ? value >= on(cores) : value <= on(cores);
    }

    String describe(Cores cores) {
        return switch (kind) {
            case SPEED -> ">=" + on(cores);
            case TIME -> "<=" + on(cores);
            case BYTES -> "0";
            case YARDSTICK -> "";
        };
    }

    private double on(Cores cores) {
        return cores == Cores.NEAR ? near : far;
    }
}
