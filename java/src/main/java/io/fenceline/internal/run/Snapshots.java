package io.fenceline.internal.run;

import java.util.OptionalInt;

/** Makes the API's view of one thread at one moment. */
@FunctionalInterface
public interface Snapshots<S> {
    S of(String name, OptionalInt cpu, long count, long depth);
}
