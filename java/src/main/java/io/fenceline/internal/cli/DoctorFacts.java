package io.fenceline.internal.cli;

import io.fenceline.Engine;
import io.fenceline.internal.run.cpu.CpuLists;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code doctor --json} prints. Whatever is unknown is null. */
final class DoctorFacts {
    private DoctorFacts() {}

    static Object of(Diagnosis found) {
        Software software = found.software();
        Survey survey = found.survey();
        var advice = new Advice(found);
        Map<Engine, Object> engines = new LinkedHashMap<>();
        for (Engine engine : Engine.values()) {
            engines.put(
                    engine,
                    availability(Optional.ofNullable(software.whyUnavailable().get(engine))));
        }
        return Json.object(
                "ready", advice.ready(),
                "problems", advice.problems,
                "hints", advice.hints,
                "jdk", software.jdk(),
                "kernel", software.kernel().orElse(null),
                "kernelSupported", software.kernelIsSupported().orElse(null),
                "engines", engines,
                "defaultEngine", software.defaultEngine().orElse(null),
                "messages", availability(software.whyNoMessages()),
                "pinning", availability(software.whyNoPinning()),
                "cpus", cpus(found.hardware()),
                "roundTrips", survey.trips().stream().map(DoctorFacts::trip).toList(),
                "whyUnmeasured", survey.whyNone().orElse(null),
                "recommended",
                        survey.best(found.hardware()).map(DoctorFacts::trip).orElse(null));
    }

    private static Object availability(Optional<String> whyNot) {
        return Json.object("available", whyNot.isEmpty(), "why", whyNot.orElse(null));
    }

    private static Object cpus(Hardware hardware) {
        return Json.object(
                "allowed", hardware.allowed.map(CpuLists::format).orElse(null),
                "online", hardware.online.map(CpuLists::format).orElse(null),
                "isolated", hardware.isolated.map(CpuLists::format).orElse(null),
                "slow", hardware.slow.map(CpuLists::format).orElse(null),
                "cores", hardware.cores.map(DoctorFacts::lists).orElse(null),
                "caches",
                        hardware.caches
                                .map(levels -> each(levels, DoctorFacts::lists))
                                .orElse(null),
                "governors",
                        hardware.governors
                                .map(names -> each(names, CpuLists::format))
                                .orElse(null),
                "quota", quota(hardware.quota));
    }

    private static @Nullable Object quota(OptionalDouble quota) {
        if (quota.isEmpty()) {
            return null;
        }
        boolean limited = Double.isFinite(quota.getAsDouble());
        return Json.object("limited", limited, "cpus", limited ? quota.getAsDouble() : null);
    }

    private static Object trip(Survey.Trip trip) {
        CpuPair pair = trip.pair();
        return Json.object(
                "cpus", List.of(pair.first(), pair.second()),
                "distance",
                        pair.distance() == Distance.UNKNOWN
                                ? null
                                : pair.distance().words(),
                "nanos", trip.nanos());
    }

    private static List<String> lists(List<BitSet> groups) {
        return groups.stream().map(CpuLists::format).toList();
    }

    /** JSON's names are text, even those that are numbers. */
    private static <T> Object each(Map<?, T> map, Function<T, Object> fact) {
        Map<String, Object> facts = new LinkedHashMap<>();
        map.forEach((name, value) -> facts.put(name.toString(), fact.apply(value)));
        return facts;
    }
}
