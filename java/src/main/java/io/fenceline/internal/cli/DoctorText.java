package io.fenceline.internal.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summarizingLong;

import io.fenceline.Engine;
import io.fenceline.internal.run.cpu.CpuLists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What {@code doctor} prints. It sums up whatever grows with the number of CPUs, so as to stay on one screen. */
final class DoctorText {
    private static final String UNKNOWN = "unknown";

    /** The narrowest terminal in common use. */
    private static final int COLUMNS = 80;

    private static final int LABEL_COLUMNS = 12;

    /** Room for four ranges of a large machine. */
    private static final int LIST_COLUMNS = 32;

    private final List<String> lines = new ArrayList<>();

    private DoctorText() {}

    static String of(Diagnosis found) {
        var text = new DoctorText();
        text.add(found.software());
        text.add(found.hardware());
        text.add(found.survey(), found.hardware());
        text.add(new Advice(found));
        return String.join(System.lineSeparator(), text.lines);
    }

    private void add(Software software) {
        row(
                "JDK:",
                software.jdk() + software.whyNoMessages().map(why -> "; " + why).orElse(""));
        row(
                "Kernel:",
                software.kernel().orElse(UNKNOWN)
                        + (software.kernelIsSupported().orElse(true) ? "" : ", too old"));
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (Engine engine : Engine.values()) {
            byReason.computeIfAbsent(software.whyUnavailable().getOrDefault(engine, ""), why -> new ArrayList<>())
                    .add(engine.name());
        }
        List<String> engines = new ArrayList<>();
        String chosen = software.defaultEngine()
                .map(engine -> "; the default is " + engine)
                .orElse("");
        byReason.forEach((why, names) -> engines.add(
                String.join(", ", names) + (why.isEmpty() ? " available" + chosen : " unavailable: " + why)));
        rows("Engines:", engines);
        row(
                "Pinning:",
                software.whyNoPinning()
                        .map(why -> "unavailable: " + unlessSaid(why, software))
                        .orElse("available"));
    }

    private static String unlessSaid(String whyNoPinning, Software software) {
        return software.whyUnavailable().values().stream().anyMatch(whyNoPinning::contains)
                ? "it needs the native library"
                : whyNoPinning;
    }

    private void add(Hardware hardware) {
        row(
                "CPUs:",
                "allowed " + list(hardware.allowed) + "; online " + list(hardware.online) + "; isolated "
                        + list(hardware.isolated));
        hardware.slow.filter(cpus -> !cpus.isEmpty()).ifPresent(cpus -> row("Slow cores:", list(cpus)));
        row("Siblings:", hardware.cores.map(DoctorText::siblings).orElse(UNKNOWN));
        row("Caches:", hardware.caches.map(DoctorText::caches).orElse(UNKNOWN));
        row("Quota:", quota(hardware.quota));
        row("Governor:", hardware.governors.map(DoctorText::governors).orElse(UNKNOWN));
    }

    private static String siblings(List<BitSet> cores) {
        List<BitSet> shared =
                cores.stream().filter(core -> core.cardinality() > 1).toList();
        return shared.isEmpty()
                ? "none"
                : "on " + shared.size() + " of " + count(cores.size(), "core") + ", such as CPUs "
                        + list(shared.getFirst());
    }

    private static String caches(Map<Integer, List<BitSet>> levels) {
        List<String> shared = new ArrayList<>();
        levels.forEach((level, caches) -> {
            IntSummaryStatistics sharers =
                    caches.stream().mapToInt(BitSet::cardinality).summaryStatistics();
            if (sharers.getMax() > 1) {
                shared.add("L" + level + " by " + range(sharers.getMin(), sharers.getMax()) + " CPUs");
            }
        });
        return shared.isEmpty() ? "none is shared" : "shared: " + String.join(", ", shared);
    }

    private static String quota(OptionalDouble quota) {
        if (quota.isEmpty()) {
            return UNKNOWN;
        }
        if (Double.isInfinite(quota.getAsDouble())) {
            return "none";
        }
        BigDecimal cpus = BigDecimal.valueOf(quota.getAsDouble()).round(new MathContext(4));
        return cpus.stripTrailingZeros().toPlainString() + (quota.getAsDouble() == 1 ? " CPU" : " CPUs");
    }

    private static String governors(Map<String, BitSet> governors) {
        return governors.entrySet().stream()
                .map(governor -> governor.getKey() + " on " + list(governor.getValue()))
                .collect(joining("; "));
    }

    private void add(Survey survey, Hardware hardware) {
        List<String> trips = new ArrayList<>();
        survey.whyNone().ifPresent(why -> trips.add("not measured: " + why));
        survey.trips().stream()
                .collect(groupingBy(trip -> trip.pair().distance(), TreeMap::new, summarizingLong(Survey.Trip::nanos)))
                .forEach((distance, nanos) -> trips.add(range(nanos.getMin(), nanos.getMax()) + " ns, "
                        + words(distance) + " (" + count(nanos.getCount(), "pair") + ")"));
        rows("Round trip:", trips);
        row(
                "Best pair:",
                survey.best(hardware).map(trip -> best(trip, hardware)).orElse("none, since nothing was measured"));
    }

    private static String best(Survey.Trip trip, Hardware hardware) {
        CpuPair pair = trip.pair();
        boolean isolated = hardware.isIsolated(pair.first()) && hardware.isIsolated(pair.second());
        return "CPUs " + pair.first() + " and " + pair.second() + ": " + trip.nanos() + " ns, " + words(pair.distance())
                + (isolated ? ", isolated" : "");
    }

    private void add(Advice advice) {
        row("Ready:", advice.ready() ? "yes" : "no");
        rows("Problems:", advice.problems);
        rows("Hints:", advice.hints);
    }

    private static String words(Distance distance) {
        return distance == Distance.UNKNOWN ? "distance unknown" : distance.words();
    }

    private static String list(Optional<BitSet> cpus) {
        return cpus.map(DoctorText::list).orElse(UNKNOWN);
    }

    private static String list(BitSet cpus) {
        String list = cpus.isEmpty() ? "none" : CpuLists.format(cpus);
        return list.length() <= LIST_COLUMNS
                ? list
                : list.substring(0, list.lastIndexOf(',', LIST_COLUMNS / 2)) + ",... (" + cpus.cardinality() + " CPUs)";
    }

    private static String range(long least, long most) {
        return least == most ? Long.toString(least) : least + " to " + most;
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void rows(String label, List<String> texts) {
        for (int i = 0; i < texts.size(); i++) {
            row(i == 0 ? label : "", texts.get(i));
        }
    }

    /** Wraps between words only, so that a flag or a path can be copied. */
    private void row(String label, String text) {
        var line = new StringBuilder(label).repeat(' ', LABEL_COLUMNS - 1 - label.length());
        for (String word : Json.printable(text).split(" ", -1)) {
            if (line.length() > LABEL_COLUMNS && line.length() + 1 + word.length() > COLUMNS) {
                lines.add(line.toString());
                line = new StringBuilder().repeat(' ', LABEL_COLUMNS + 1);
            }
            line.append(' ').append(word);
        }
        lines.add(line.toString());
    }
}
