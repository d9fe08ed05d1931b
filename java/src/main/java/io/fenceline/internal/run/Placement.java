package io.fenceline.internal.run;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.binding.NativeLibrary;
import io.fenceline.internal.run.cpu.CpuLists;
import io.fenceline.internal.run.cpu.CpuMap;
import io.fenceline.internal.run.cpu.CpuQuota;
import io.fenceline.internal.run.cpu.Pinning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The CPUs of a team's threads. They stay booked until it is released, so that no two teams of one JVM choose
 * the same.
 *
 * @param cpus for each thread, in the order that values pass them
 * @param whyUnpinned why some thread has none
 * @param spareCpus how many CPUs are left over; negative if threads will have to share
 */
public record Placement(List<OptionalInt> cpus, Optional<String> whyUnpinned, int spareCpus) {
    /** Once for each thread that is pinned there. */
    private static final List<Integer> BOOKED = new ArrayList<>();

    /** For a builder's options. The engine is the one that was chosen, which says whether the library may be loaded. */
    public static Placement book(List<OptionalInt> given, boolean automatic, Engine engine) {
        if (!automatic) {
            return book(given, Optional.of("unpinned() was asked for"));
        }
        return book(
                given,
                engine == Engine.JAVA && !NativeAffinity.isLoaded()
                        ? Optional.of(
                                "the engine is JAVA, which does not load the native library; onCpus would, and pins")
                        : Optional.empty());
    }

    /** A thread that spins or yields on a shared CPU holds up the one that it waits for. Callers need CPUs too. */
    public Wait allow(Wait asked, int callers) {
        return spareCpus < callers ? Wait.PARK : asked;
    }

    /**
     * Completes the CPUs that the user has given.
     *
     * @param whyNotAutomatic a reason to add none
     */
    private static Placement book(List<OptionalInt> given, Optional<String> whyNotAutomatic) {
        boolean wantsPins = whyNotAutomatic.isEmpty() || given.stream().anyMatch(OptionalInt::isPresent);
        Optional<String> whyNoPins = wantsPins ? NativeLibrary.whyUnavailable() : Optional.empty();
        List<OptionalInt> fixed = whyNoPins.isEmpty() ? given : Collections.nCopies(given.size(), OptionalInt.empty());
        Optional<String> whyNot =
                whyNoPins.map(why -> "pinning needs the native library: " + why).or(() -> whyNotAutomatic);
        CpuMap topology = CpuMap.system();
        int callersCpu = whyNot.isEmpty() ? NativeAffinity.currentCpu() : -1;
        double quota = CpuQuota.ofProcess();
        synchronized (BOOKED) {
            BitSet free = CpuLists.of(Pinning.allowed().stream().filter(cpu -> !BOOKED.contains(cpu)));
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

    /** Makes what will own the booking, and releases that if it fails. */
    public <T> T handTo(Supplier<T> owner) {
        try {
            return owner.get();
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    /** Allocates nothing. */
    public void release() {
        synchronized (BOOKED) {
            for (int i = 0; i < cpus.size(); i++) {
                for (int at = 0; at < BOOKED.size(); at++) {
                    if (BOOKED.get(at) == cpus.get(i).orElse(-1)) {
                        BOOKED.remove(/* index */ at);
                        break;
                    }
                }
            }
        }
    }

    static Placement choose(
            List<OptionalInt> given, Optional<String> whyNot, CpuMap topology, BitSet free, int callersCpu) {
        List<Integer> used = new ArrayList<>();
        given.forEach(cpu -> cpu.ifPresent(used::add));
        List<Integer> left = new ArrayList<>(free.stream()
                .filter(cpu -> topology.online.get(cpu) && !used.contains(cpu))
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
            CpuMap topology, List<Integer> left, List<Integer> used, int previous, int callersCpu) {
        boolean known = previous >= 0 && topology.online.get(previous);
        BitSet core = known ? topology.siblings(previous) : new BitSet();
        BitSet cache = known ? topology.sharedCache(previous) : new BitSet();
        BitSet socket = topology.sockets.stream()
                .filter(cpus -> known && cpus.get(previous))
                .findFirst()
                .orElse(new BitSet());
        Predicate<Integer> busy =
                cpu -> used.stream().anyMatch(other -> topology.siblings(cpu).get(other));
        // The caller may be pinned, and may be about to put.
        Predicate<Integer> callers =
                cpu -> callersCpu >= 0 && topology.siblings(cpu).get(callersCpu);
        Map<BitSet, Set<BitSet>> idleCores = left.stream()
                .filter(busy.or(callers).negate())
                .collect(Collectors.groupingBy(
                        topology::sharedCache, Collectors.mapping(topology::siblings, Collectors.toSet())));
        return Comparator.comparing(busy::test)
                .thenComparing(cpu -> core.get(cpu))
                .thenComparing(callers::test)
                .thenComparing(cpu -> !cache.get(cpu))
                .thenComparing(cpu -> !socket.get(cpu))
                .thenComparingInt(cpu -> -idleCores
                        .getOrDefault(topology.sharedCache(cpu), Set.of())
                        .size())
                .thenComparing(Comparator.naturalOrder());
    }
}
