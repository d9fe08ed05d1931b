package io.fenceline.bench.probe;

import java.util.List;

/** Who sends into an event ring, and which handlers follow which. The last handler comes after all the others. */
public enum EventGraph {
    ONE_TO_ONE("one to one", 1, List.of(List.of())),
    THREE_TO_ONE("three to one", 3, List.of(List.of())),
    CHAIN("a chain of three", 1, List.of(List.of(), List.of(0), List.of(1))),
    DIAMOND("a diamond", 1, List.of(List.of(), List.of(), List.of(0, 1)));

    public final String label;
    final int senders;

    /** For each handler, those that it follows. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<List<Integer>> after;

    EventGraph(String label, int senders, List<List<Integer>> after) {
        this.label = label;
        this.senders = senders;
        this.after = after;
    }

    public int handlers() {
        return after.size();
    }

    public int threads() {
        return senders + handlers();
    }
}
