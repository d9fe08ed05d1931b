package io.fenceline.internal.run.cpu;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** How many CPUs' worth of time the process's control groups allow it. Threads that spin past that are throttled. */
public final class CpuQuota {
    private CpuQuota() {}

    /** Infinite if there is no limit. */
    public static double ofProcess() {
        return under(Path.of("/"));
    }

    public static double under(Path root) {
        return stated(root).orElse(Double.POSITIVE_INFINITY);
    }

    /** Infinite if the groups set no limit, and empty if none of them can be read. */
    public static OptionalDouble stated(Path root) {
        Path mounts = root.resolve("sys/fs/cgroup");
        DoubleStream.Builder limits = DoubleStream.builder();
        for (String line : Sysfs.text(root.resolve("proc/self/cgroup")).lines().toList()) {
            String[] parts = line.split(":", 3);
            if (parts.length == 3
                    && (parts[1].isEmpty() || List.of(parts[1].split(",", -1)).contains("cpu"))) {
                // In a container the mount often shows only the last folders of the path, so every ancestor is tried.
                for (String group = parts[2]; ; group = group.substring(0, Math.max(group.lastIndexOf('/'), 0))) {
                    limitOf(mounts + "/" + parts[1] + group).ifPresent(limits);
                    if (group.isEmpty()) {
                        break;
                    }
                }
            }
        }
        return limits.build().min();
    }

    /** Version 2 has both numbers in one file, and version 1 has a file for each. */
    private static OptionalDouble limitOf(String group) {
        try {
            String both = Sysfs.text(Path.of(group, "cpu.max"));
            String[] numbers = (both.isEmpty()
                            ? Sysfs.text(Path.of(group, "cpu.cfs_quota_us")) + " "
                                    + Sysfs.text(Path.of(group, "cpu.cfs_period_us"))
                            : both)
                    .split(" ", -1);
            // A group of version 2 has no such file if it is the root, or if its CPU time is not controlled.
            boolean uncontrolled = both.isEmpty() && Files.exists(Path.of(group, "cgroup.controllers"));
            if (uncontrolled || numbers[0].equals("max") || numbers[0].equals("-1")) {
                return OptionalDouble.of(Double.POSITIVE_INFINITY);
            }
            double cpus = numbers.length == 2 ? (double) Long.parseLong(numbers[0]) / Long.parseLong(numbers[1]) : 0;
            return cpus > 0 ? OptionalDouble.of(cpus) : OptionalDouble.empty();
        } catch (NumberFormatException | InvalidPathException unknown) {
            return OptionalDouble.empty();
        }
    }
}
