package io.fenceline.internal.run;

import io.fenceline.Engine;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import io.fenceline.internal.run.cpu.CpuQuota;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The CPUs of a pipeline's threads. They stay booked until it is released, so that no two pipelines of one JVM choose
 * the same.
 *
 * @param cpus for each thread, in the order that values pass them
 * @param whyUnpinned why some thread has none
 * @param spareCpus how many CPUs are left over; negative if threads will have to share
 */
public record Placement(List<OptionalInt> cpus, Optional<String> whyUnpinned, int spareCpus) {
    /** Once for each thread that is pinned there. */
    private static final List<Integer> BOOKED = new ArrayList<>();

    /**
     * Completes the CPUs that the user has given.
     *
     * @param whyNotAutomatic a reason to add none
     */
    public static Placement book(List<OptionalInt> given, Optional<String> whyNotAutomatic) {
        boolean wantsPins = whyNotAutomatic.isEmpty() || given.stream().anyMatch(OptionalInt::isPresent);
        Optional<String> whyNoPins = wantsPins ? Engine.FFM.whyUnavailable() : Optional.empty();
        List<OptionalInt> fixed = whyNoPins.isEmpty() ? given : Collections.nCopies(given.size(), OptionalInt.empty());
        Optional<String> whyNot =
                whyNoPins.map(why -> "pinning needs the native library: " + why).or(() -> whyNotAutomatic);
        Topology topology = Topology.system();
        int callersCpu = whyNot.isEmpty() ? Affinity.currentCpu() : -1;
        double quota = CpuQuota.ofProcess();
        synchronized (BOOKED) {
            CpuSet free = CpuSet.of(Affinity.allowed().stream()
                    .filter(cpu -> !BOOKED.contains(cpu))
                    .toArray());
            int spareTime = (int) Math.min(quota, Integer.MAX_VALUE) - BOOKED.size() - given.size();
            Placement chosen = choose(fixed, whyNot.or(() -> whyNoTime(spareTime, quota)), topology, free, callersCpu);
            var placement = new Placement(chosen.cpus, chosen.whyUnpinned, Math.min(chosen.spareCpus, spareTime));
            placement.cpus.forEach(cpu -> cpu.ifPresent(BOOKED::add));
            return placement;
        }
    }

    private static Optional<String> whyNoTime(int spareTime, double quota) {
        return spareTime < 0
                ? Optional.of("the CPU quota of " + quota + " CPUs is too small for every stage to have one")
                : Optional.empty();
    }

    public void release() {
        synchronized (BOOKED) {
            cpus.forEach(cpu -> cpu.ifPresent(number -> BOOKED.remove(Integer.valueOf(number))));
        }
    }

    static Placement choose(
            List<OptionalInt> given, Optional<String> whyNot, Topology topology, CpuSet free, int callersCpu) {
        List<Integer> used = new ArrayList<>();
        given.forEach(cpu -> cpu.ifPresent(used::add));
        List<Integer> left = new ArrayList<>(free.stream()
                .filter(cpu -> topology.online().contains(cpu) && !used.contains(cpu))
                .boxed()
                .toList());
        int wanted = given.size() - used.size();
        int spare = Set.copyOf(used).size() < used.size() ? -1 : left.size() - wanted;
        if (wanted == 0) {
            return new Placement(given, Optional.empty(), spare);
        }
        if (whyNot.isPresent() || wanted > left.size()) {
            String shortage = wanted + " thread(s) need a CPU each, and " + left.size()
                    + " of the allowed CPUs are free of other stages";
            return new Placement(given, whyNot.or(() -> Optional.of(shortage)), spare);
        }
        List<OptionalInt> cpus = new ArrayList<>();
        int previous = used.isEmpty() ? -1 : used.getFirst();
        for (OptionalInt cpu : given) {
            if (cpu.isPresent()) {
                previous = cpu.getAsInt();
            } else {
                Integer best = Collections.min(left, preference(topology, left, used, previous, callersCpu));
                left.remove(/* element */ best);
                used.add(best);
                previous = best;
            }
            cpus.add(OptionalInt.of(previous));
        }
        return new Placement(cpus, Optional.empty(), spare);
    }

    /** The best CPU for the thread after the one on {@code previous} comes first. */
    private static Comparator<Integer> preference(
            Topology topology, List<Integer> left, List<Integer> used, int previous, int callersCpu) {
        boolean known = topology.online().contains(previous);
        CpuSet core = known ? topology.siblings(previous) : CpuSet.of();
        CpuSet cache = known ? topology.sharedCache(previous) : CpuSet.of();
        CpuSet socket = topology.sockets().stream()
                .filter(cpus -> cpus.contains(previous))
                .findFirst()
                .orElse(CpuSet.of());
        Predicate<Integer> busy = cpu -> used.stream().anyMatch(topology.siblings(cpu)::contains);
        // The caller may be pinned, and may be about to put.
        Predicate<Integer> callers = cpu -> topology.siblings(cpu).contains(callersCpu);
        Map<CpuSet, Set<CpuSet>> idleCores = left.stream()
                .filter(busy.or(callers).negate())
                .collect(Collectors.groupingBy(
                        topology::sharedCache, Collectors.mapping(topology::siblings, Collectors.toSet())));
        return Comparator.comparing(busy::test)
                .thenComparing(core::contains)
                .thenComparing(callers::test)
                .thenComparing(cpu -> !cache.contains(cpu))
                .thenComparing(cpu -> !socket.contains(cpu))
                .thenComparingInt(cpu -> -idleCores
                        .getOrDefault(topology.sharedCache(cpu), Set.of())
                        .size())
                .thenComparing(Comparator.naturalOrder());
    }
}
