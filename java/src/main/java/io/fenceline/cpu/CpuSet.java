package io.fenceline.cpu;

import io.fenceline.internal.run.cpu.CpuLists;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of CPU numbers, each from 0 to 1,048,575.
 *
 * {@snippet :
 * CpuSet cpus = CpuSet.parse("0-3,8");
 * System.out.println(cpus.size()); // prints 5
 * System.out.println(cpus.contains(4)); // prints false
 * System.out.println(CpuSet.of(8, 2, 1, 0)); // prints 0-2,8
 * }
 */
public final class CpuSet {
    private final BitSet cpus;

    /** Keeps the bits, which nobody else may change. */
    CpuSet(BitSet cpus) {
        this.cpus = cpus;
    }

    /**
     * The set of the given CPUs.
     *
     * @param cpus their numbers, in any order
     * @return the set
     * @throws IllegalArgumentException if a number is out of range
     */
    public static CpuSet of(int... cpus) {
        return new CpuSet(CpuLists.of(IntStream.of(cpus)));
    }

    /**
     * Reads the list syntax of {@code taskset} and the kernel: numbers, ranges and ranges with a stride, as in {@code
     * 0-3,8,16-31:2}. White space around an item is ignored, and a blank list is the empty set.
     *
     * @param list the text
     * @return the set
     * @throws IllegalArgumentException naming the item that cannot be read
     */
    public static CpuSet parse(String list) {
        return new CpuSet(CpuLists.parse(list));
    }

    /**
     * Whether a CPU is in the set.
     *
     * @param cpu its number
     * @return true if it is
     */
    public boolean contains(int cpu) {
        return cpu >= 0 && cpus.get(cpu);
    }

    /** {@return how many CPUs are in the set} */
    public int size() {
        return cpus.cardinality();
    }

    /** {@return whether the set has no CPU} */
    public boolean isEmpty() {
        return cpus.isEmpty();
    }

    /** {@return the numbers, in ascending order} */
    public IntStream stream() {
        return cpus.stream();
    }

    @Override
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    public boolean equals(@Nullable Object other) {
        return other instanceof CpuSet set && cpus.equals(set.cpus);
    }

    @Override
    public int hashCode() {
        return cpus.hashCode();
    }

    /** {@return the set as {@link #parse} reads it, such as {@code 0-3,8}} */
    @Override
    public String toString() {
        return CpuLists.format(cpus);
    }

    /** The caller must not change them. */
    BitSet bits() {
        return cpus;
    }
}
