package io.fenceline.internal.longs.common;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;

/** The cluster of each CPU, for LCRQ+H. A CPU beyond the table is in cluster 0. It needs no native code. */
public final class Clusters {
    /** In {@code /proc/thread-self/stat}, counted from the field after the command's name. */
    private static final int PROCESSOR_FIELD = 36;

    private final int[] ofCpu;

    public Clusters(int[] ofCpu) {
        this.ofCpu = ofCpu.clone();
    }

    /** The groups are disjoint, and hold a CPU. */
    public static Clusters of(List<BitSet> groups) {
        int[] ofCpu = new int[groups.stream().mapToInt(BitSet::length).max().orElseThrow()];
        for (int i = 0; i < groups.size(); i++) {
            int cluster = i;
            groups.get(i).stream().forEach(cpu -> ofCpu[cpu] = cluster);
        }
        return new Clusters(ofCpu);
    }

    public int[] table() {
        return ofCpu.clone();
    }

    public int cpus() {
        return ofCpu.length;
    }

    public boolean areSeveral() {
        for (int cluster : ofCpu) {
            if (cluster != 0) {
                return true;
            }
        }
        return false;
    }

    /** The calling thread's cluster. */
    public int current() {
        int cpu = currentCpu();
        return cpu >= 0 && cpu < ofCpu.length ? ofCpu[cpu] : 0;
    }

    /** -1 if it cannot be read. Not by a channel, which an interrupt closes. */
    private static int currentCpu() {
        try (InputStream in = new FileInputStream("/proc/thread-self/stat")) {
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return Integer.parseInt(
                    text.substring(text.lastIndexOf(')') + 1).strip().split(" ", -1)[PROCESSOR_FIELD]);
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException unknown) {
            return -1;
        }
    }
}
