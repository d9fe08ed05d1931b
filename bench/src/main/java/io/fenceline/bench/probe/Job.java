package io.fenceline.bench.probe;

import io.fenceline.Engine;
import io.fenceline.cpu.CpuSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One measurement, as the line that asks a worker for it: {@code key=value} pairs, which the programs in {@code bench/c}
 * read too. {@code docs/development.md} lists the keys.
 */
public record Job(SortedMap<String, String> settings) {
    /** As a way: the C program. */
    public static final String C = "C";

    /** As a way: a queue of objects that carries each number in a box of its own. */
    public static final String BOXED = "boxed";

    /** As a way: a queue of objects that passes ready-made references. */
    public static final String REFERENCES = "references";

    /** The capacity at which the targets are set. */
    public static final int CAPACITY = 32_768;

    /** As a way: a peer on the JVM that carries numbers itself. */
    public static final String PEER = "peer";

    /** As a way: a pipeline or an event ring for which no engine is named. */
    public static final String UNNAMED = "unnamed";

    /** As a CPU. */
    public static final int UNPINNED = -1;

    /** The way is an engine's name, or one of the constants here. */
    public static Job of(Probe probe, String queue, String way) {
        return new Job(new TreeMap<>(Map.of("probe", probe.name(), "queue", queue, "way", way)));
    }

    public static Job parse(String line) {
        return new Job(new TreeMap<>(Stream.of(line.split(" ", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
    }

    public Job with(String key, Object value) {
        var more = new TreeMap<>(settings);
        more.put(key, value.toString());
        return new Job(more);
    }

    /** On so many threads, pinned to the CPUs in turn. They yield in their retry loops if they must share. */
    public Job onThreads(int threads, CpuSet cpus) {
        return with("threads", threads)
                .with("cpus", cpus.stream().mapToObj(Integer::toString).collect(Collectors.joining(",")))
                .with("yield", threads > cpus.size() ? 1 : 0);
    }

    public String line() {
        return settings.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    public Probe probe() {
        return Probe.valueOf(text("probe"));
    }

    public String queue() {
        return text("queue");
    }

    public String way() {
        return text("way");
    }

    /** Values a call. */
    public int load() {
        return number("load", 1);
    }

    public boolean yields() {
        return number("yield", 0) == 1;
    }

    /** Empty if it is not set. */
    public String text(String key) {
        return settings.getOrDefault(key, "");
    }

    int number(String key, int usual) {
        return settings.containsKey(key) ? Integer.parseInt(text(key)) : usual;
    }

    int capacity() {
        return number("capacity", CAPACITY);
    }

    int sender() {
        return number("sender", UNPINNED);
    }

    int receiver() {
        return number("receiver", UNPINNED);
    }

    /** Whether its first two threads are pinned to different CPUs. */
    boolean isApart() {
        boolean listed = !text("cpus").isEmpty();
        int first = listed ? cpuOf(0) : sender();
        int second = listed ? cpuOf(Math.min(1, threads() - 1)) : receiver();
        return first != UNPINNED && second != UNPINNED && first != second;
    }

    int threads() {
        return number("threads", 1);
    }

    int cpuOf(int thread) {
        String[] cpus = text("cpus").split(",", -1);
        return Integer.parseInt(cpus[thread % cpus.length]);
    }

    Engine engine() {
        return Engine.valueOf(way());
    }

    boolean carriesObjects() {
        return way().equals(BOXED) || way().equals(REFERENCES);
    }
}
