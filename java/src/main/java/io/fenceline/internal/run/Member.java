package io.fenceline.internal.run;

import io.fenceline.internal.base.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;

/** A named part of a team as a builder describes it: a stage or a handler, with one thread or several. */
public class Member {
    public static final int MAX_THREADS = 1024;

    public final String name;
    public final int workers;

    /** One for each worker, or none. */
    private List<Integer> cpus = List.of();

    protected Member(String name, int workers) {
        Checks.requireRange("workers", workers, 1, MAX_THREADS);
        this.name = Objects.requireNonNull(name, "name");
        this.workers = workers;
    }

    /** Throws unless its name is one that no other has. The kind is "stage" or "handler". */
    public final void requireOwnName(Set<String> taken, String kind) {
        if (name.isBlank() || taken.contains(name)) {
            throw new IllegalArgumentException(
                    "Each " + kind + " needs a name of its own, but " + Checks.quoted(name) + " is blank or taken");
        }
    }

    public final void onCpus(int[] given) {
        if (given.length != workers || Arrays.stream(given).anyMatch(cpu -> cpu < 0)) {
            throw new IllegalArgumentException("onCpus needs " + workers + " CPU number(s) for " + Checks.quoted(name)
                    + ", one for each thread, but got " + Checks.shortened(Arrays.toString(given)));
        }
        cpus = Arrays.stream(given).boxed().toList();
    }

    public final OptionalInt cpuOf(int worker) {
        return cpus.isEmpty() ? OptionalInt.empty() : OptionalInt.of(cpus.get(worker));
    }

    public final String threadName(int worker) {
        return workers == 1 ? name : name + "-" + worker;
    }
}
