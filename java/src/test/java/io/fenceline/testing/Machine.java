package io.fenceline.testing;

import io.fenceline.cpu.Topology;
import io.fenceline.internal.run.cpu.CpuLists;
import io.fenceline.internal.run.cpu.CpuMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the sysfs files of machines that are not at hand, laid out and numbered as Linux does it. */
public final class Machine {
    private final Path root;

    public Machine(Path root) {
        this.root = root;
    }

    /** Two sockets of four cores. CPUs 0-7 are the cores' first threads and 8-15 their second. */
    public Machine twoSocketsWithSmt() {
        for (int cpu = 0; cpu < 16; cpu++) {
            int socket = cpu % 8 / 4;
            String core = cpu % 8 + "," + (cpu % 8 + 8);
            String all = socket == 0 ? "0-3,8-11" : "4-7,12-15";
            cpu(cpu, socket, core, core, all).file("node/node" + socket + "/cpulist", all);
        }
        // The last node is memory with no CPU.
        return file("cpu/online", "0-15").file("cpu/isolated", "").file("node/node2/cpulist", "");
    }

    /** Two performance cores of two threads, and four efficiency cores that share their second-level cache. */
    public Machine hybrid() {
        for (int cpu = 0; cpu < 8; cpu++) {
            String core = cpu < 2 ? "0-1" : cpu < 4 ? "2-3" : Integer.toString(cpu);
            cpu(cpu, 0, core, cpu < 4 ? core : "4-7", "0-7");
        }
        return file("cpu/online", "0-7").file("node/node0/cpulist", "0-7");
    }

    /** Two sockets of 64 cores, of which every eight share a last cache. CPUs 128-255 are the cores' second threads. */
    public Machine twoLargeSockets() {
        for (int cpu = 0; cpu < 256; cpu++) {
            int core = cpu % 128;
            int first = core / 8 * 8;
            String threads = core + "," + (core + 128);
            cpu(
                    cpu,
                    core / 64,
                    threads,
                    threads,
                    first + "-" + (first + 7) + "," + (first + 128) + "-" + (first + 135));
        }
        return file("cpu/online", "0-255");
    }

    /** Writes the same file in the folder of each CPU of a list. */
    public Machine each(String cpus, String name, String text) {
        CpuLists.parse(cpus).stream().forEach(cpu -> file("cpu/cpu" + cpu + "/" + name, text));
        return this;
    }

    private Machine cpu(int cpu, int socket, String core, String secondLevel, String thirdLevel) {
        String folder = "cpu/cpu" + cpu;
        return file(folder + "/topology/physical_package_id", Integer.toString(socket))
                .file(folder + "/topology/thread_siblings_list", core)
                .cache(folder + "/cache/index0", 1, "Data", core)
                // Wider than the data cache, as on cores that share a front end.
                .cache(folder + "/cache/index1", 1, "Instruction", secondLevel)
                .cache(folder + "/cache/index2", 2, "Unified", secondLevel)
                .cache(folder + "/cache/index3", 3, "Unified", thirdLevel);
    }

    private Machine cache(String folder, int level, String type, String sharers) {
        return file(folder + "/level", Integer.toString(level))
                .file(folder + "/type", type)
                .file(folder + "/shared_cpu_list", sharers);
    }

    public Machine file(String name, String text) {
        try {
            Files.createDirectories(root.resolve(name).getParent());
            Files.writeString(root.resolve(name), text + "\n");
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public CpuMap map() {
        return new CpuMap(root);
    }

    public Topology topology() {
        return Topology.read(root);
    }
}
