package io.fenceline.internal.cli;

import io.fenceline.internal.binding.Jdk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What to change. A problem keeps two pinned threads from running a native queue at full speed, and a hint does not. */
final class Advice {
    /** One for the sender and one for the receiver. */
    private static final int NEEDED_CPUS = 2;

    final List<String> problems = new ArrayList<>();
    final List<String> hints = new ArrayList<>();

    Advice(Diagnosis found) {
        on(found.software());
        on(found.hardware());
        if (problems.isEmpty() && found.survey().trips().isEmpty()) {
            problems.add("No round trip could be measured. Free two CPUs of other work.");
        }
    }

    boolean ready() {
        return problems.isEmpty();
    }

    private void on(Software software) {
        if (!software.kernelIsSupported().orElse(true)) {
            problems.add("Upgrade to Linux " + Software.OLDEST_KERNEL + " or later.");
        }
        if (software.defaultEngine().isEmpty()) {
            problems.add("Set -Dfenceline.engine to an available engine, or leave it out.");
        }
        if (!software.hasNativeEngine()) {
            problems.add("Only the JAVA engine runs until the native library loads.");
        } else if (software.whyNoPinning().isPresent()) {
            problems.add("Let the process call sched_setaffinity, which pinning needs.");
        }
        if (software.jdk().feature() < Jdk.FOREIGN_SINCE) {
            hints.add("Use JDK " + Jdk.FOREIGN_SINCE + " or later for FFM and for messages.");
        } else if (software.hasNativeEngine()) {
            hints.add("Start your own programs with --enable-native-access=ALL-UNNAMED, or with"
                    + " --enable-native-access=io.fenceline on the module path.");
        }
    }

    private void on(Hardware hardware) {
        hardware.allowed.ifPresent(allowed -> {
            if (allowed.cardinality() < NEEDED_CPUS) {
                problems.add("Allow a second CPU, or use Wait.PARK and the blocking calls.");
            } else if (allowed.stream().map(hardware::coreOf).distinct().count() < NEEDED_CPUS) {
                hints.add("The allowed CPUs are threads of one core. Allow a second core.");
            }
        });
        double quota = hardware.quota.orElse(Double.POSITIVE_INFINITY);
        if (quota < NEEDED_CPUS) {
            problems.add(
                    "Raise the CPU quota to " + NEEDED_CPUS + " or more, or use Wait.PARK and the blocking calls.");
        } else if (quota < hardware.allowed.map(BitSet::cardinality).orElse(0)) {
            hints.add("Let at most " + (int) quota + " threads spin, or the quota throttles them all.");
        }
        hardware.isolated
                .filter(cpus -> !cpus.isEmpty() && hardware.allowedAmong(cpus).isEmpty())
                .ifPresent(cpus -> hints.add("To measure the isolated CPUs too, allow them with taskset -c."));
        if (hardware.governors.stream()
                .flatMap(governors -> governors.entrySet().stream())
                .anyMatch(governor -> !governor.getKey().equals("performance")
                        && !hardware.allowedAmong(governor.getValue()).isEmpty())) {
            hints.add("For steady latency, run cpupower frequency-set -g performance.");
        }
    }
}
