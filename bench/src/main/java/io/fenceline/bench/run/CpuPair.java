package io.fenceline.bench.run;

import java.util.List;
import picocli.CommandLine.Option;

/** The option of the commands that pin two threads. */
public final class CpuPair {
    @Option(
            names = "--cpus",
            split = ",",
            paramLabel = "CPU",
            description = "The sender's CPU and the receiver's. Default: two cores that share a cache.")
    List<Integer> cpus = List.of();

    public CpuPair() {}

    public Placement placement() {
        return cpus.isEmpty() ? Placement.automatic() : Placement.of(cpus);
    }
}
