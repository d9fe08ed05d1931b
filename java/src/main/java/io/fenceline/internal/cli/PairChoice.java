package io.fenceline.internal.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.IntPredicate;

/** Which pairs of allowed CPUs suit a sender and a receiver, and which are worth measuring. */
final class PairChoice {
    /** Up to this many CPUs, every pair is measured. */
    private static final int FEW_CPUS = 8;

    /** As many as the few CPUs form. */
    static final int MOST_PAIRS = FEW_CPUS * (FEW_CPUS - 1) / 2;

    private PairChoice() {}

    /**
     * The better pair comes first. Siblings have the shortest round trip, but take each other's share of the core once they
     * do any work. Isolation is worth more than a fast core, but not a trip to another socket.
     */
    static Comparator<CpuPair> preference(Hardware hardware) {
        return Comparator.comparing((CpuPair pair) -> pair.distance() == Distance.SAME_CORE)
                .thenComparing(pair -> pair.distance() == Distance.SEPARATE_SOCKETS)
                .thenComparingInt(pair -> -count(pair, hardware::isIsolated))
                .thenComparingInt(pair -> count(pair, hardware::isSlow));
    }

    private static int count(CpuPair pair, IntPredicate trait) {
        return (trait.test(pair.first()) ? 1 : 0) + (trait.test(pair.second()) ? 1 : 0);
    }

    /** The most promising pair is first and the distances take turns, so a survey that is cut short still has both. */
    static List<CpuPair> sample(Hardware hardware) {
        List<CpuPair> candidates = candidates(hardware);
        // Spreads equals over the machine, in the same way on every run.
        Collections.shuffle(candidates, new Random(0));
        candidates.sort(preference(hardware).thenComparing(CpuPair::distance));
        Map<Distance, Queue<CpuPair>> byDistance = new LinkedHashMap<>();
        for (CpuPair pair : candidates) {
            byDistance
                    .computeIfAbsent(pair.distance(), distance -> new ArrayDeque<>())
                    .add(pair);
        }
        List<CpuPair> sample = new ArrayList<>();
        while (sample.size() < Math.min(candidates.size(), MOST_PAIRS)) {
            for (Queue<CpuPair> pairs : byDistance.values()) {
                if (!pairs.isEmpty() && sample.size() < MOST_PAIRS) {
                    sample.add(pairs.remove());
                }
            }
        }
        return sample;
    }

    /**
     * A thousand CPUs form too many pairs even to list. So they are lined up, the best first and neighbours together. The
     * first is paired with all, and each other with those that are 1, 2, 4 and so on places behind it.
     */
    private static List<CpuPair> candidates(Hardware hardware) {
        List<Integer> cpus = hardware.allowed.orElseGet(BitSet::new).stream()
                .boxed()
                .sorted(Comparator.comparing((Integer cpu) -> !hardware.isIsolated(cpu))
                        .thenComparing(hardware::isSlow)
                        .thenComparingInt(hardware::cacheOf)
                        .thenComparingInt(hardware::coreOf))
                .toList();
        List<CpuPair> pairs = new ArrayList<>();
        for (int at = 0; at < cpus.size(); at++) {
            boolean withAll = at == 0 || cpus.size() <= FEW_CPUS;
            for (int gap = 1; at + gap < cpus.size(); gap += withAll ? 1 : gap) {
                pairs.add(hardware.pair(cpus.get(at), cpus.get(at + gap)));
            }
        }
        return pairs;
    }
}
