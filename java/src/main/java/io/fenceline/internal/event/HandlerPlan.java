package io.fenceline.internal.event;

import io.fenceline.Wait;
import io.fenceline.event.EventHandler;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.run.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The handlers and options that a builder has collected, checked as they come. */
public final class HandlerPlan<E> {
    public boolean manySenders;
    public boolean placesItself = true;
    public Wait wait = Wait.PARK;

    final Supplier<? extends E> factory;
    final int capacity;
    private final Map<String, Entry<E>> entries = new LinkedHashMap<>();
    private @Nullable Entry<E> last;
    private int threads;

    /** One handler, and the names of those that it follows. */
    static final class Entry<E> extends Member {
        final EventHandler<? super E> handler;
        final Set<String> after = new LinkedHashSet<>();

        Entry(String name, int workers, EventHandler<? super E> handler) {
            super(name, workers);
            this.handler = Objects.requireNonNull(handler, "handler");
        }
    }

    public HandlerPlan(Supplier<? extends E> factory, int capacity) {
        Checks.requireRange("capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
        this.factory = Objects.requireNonNull(factory, "factory");
        this.capacity = capacity;
    }

    public void add(String name, int workers, EventHandler<? super E> handler) {
        var entry = new Entry<E>(name, workers, handler);
        entry.requireOwnName(entries.keySet(), "handler");
        Checks.requireRange("The number of a ring's threads", threads + workers, 1, Member.MAX_THREADS);
        threads += workers;
        entries.put(name, entry);
        last = entry;
    }

    public void after(String[] names) {
        lastFor("after").after.addAll(List.of(names));
    }

    public void onCpus(int[] cpus) {
        lastFor("onCpus").onCpus(cpus);
    }

    private Entry<E> lastFor(String option) {
        if (last == null) {
            throw new IllegalStateException(option + " applies to the handler before it, and there is none");
        }
        return last;
    }

    /** The handlers as they were added, except that each comes after those that it follows. */
    List<Entry<E>> inOrder() {
        if (entries.isEmpty()) {
            throw new IllegalStateException("An event ring needs a handler, and has none");
        }
        Set<Entry<E>> ordered = new LinkedHashSet<>();
        entries.values().forEach(entry -> visit(entry, new ArrayList<>(), ordered));
        return List.copyOf(ordered);
    }

    private void visit(Entry<E> entry, List<String> path, Set<Entry<E>> ordered) {
        if (ordered.contains(entry)) {
            return;
        }
        int seen = path.indexOf(entry.name);
        path.add(entry.name);
        if (seen >= 0) {
            throw new IllegalArgumentException("The handlers form a cycle: "
                    + Checks.shortened(String.join(" after ", path.subList(seen, path.size()))));
        }
        for (String name : entry.after) {
            Entry<E> before = entries.get(name);
            if (before == null) {
                throw new IllegalArgumentException("The handler " + Checks.quoted(entry.name) + " is to come after "
                        + Checks.quoted(name) + ", which is an unknown name");
            }
            visit(before, path, ordered);
        }
        path.removeLast();
        ordered.add(entry);
    }
}
