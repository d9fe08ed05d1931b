package io.fenceline.cpu;

import io.fenceline.internal.base.Checks;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of CPU numbers, each from 0 to 1,048,575. */
public final class CpuSet {
    /** Far beyond any kernel's limit, and small enough that a mistyped number costs no memory. */
    private static final int MAX_CPUS = 1 << 20;

    private static final Pattern ITEM = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9})(?::(\\d{1,9}))?)?");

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
        var bits = new BitSet();
        for (int cpu : cpus) {
            bits.set(checked(cpu));
        }
        return new CpuSet(bits);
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
        var bits = new BitSet();
        for (String item : list.isBlank() ? new String[0] : list.split(",", -1)) {
            Matcher parts = ITEM.matcher(item.strip());
            if (!parts.matches()) {
                throw badItem(list, item, "is not a number such as 3, a range such as 0-3, or a stride such as 0-7:2");
            }
            int first = checked(Integer.parseInt(parts.group(1)));
            int last = parts.group(2) == null ? first : checked(Integer.parseInt(parts.group(2)));
            int stride = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
            if (last < first || stride == 0) {
                throw badItem(list, item, stride == 0 ? "has a stride of 0" : "runs backwards");
            }
            for (int cpu = first; cpu <= last; cpu += stride) {
                bits.set(cpu);
            }
        }
        return new CpuSet(bits);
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
        var list = new StringJoiner(",");
        for (int first = cpus.nextSetBit(0); first >= 0; ) {
            int last = cpus.nextClearBit(first) - 1;
            list.add(first == last ? Integer.toString(first) : first + "-" + last);
            first = cpus.nextSetBit(last + 1);
        }
        return list.toString();
    }

    /** The caller must not change them. */
    BitSet bits() {
        return cpus;
    }

    static boolean isInRange(int cpu) {
        return cpu >= 0 && cpu < MAX_CPUS;
    }

    private static int checked(int cpu) {
        if (!isInRange(cpu)) {
            throw new IllegalArgumentException("A CPU number must be from 0 to " + (MAX_CPUS - 1) + ", but is " + cpu);
        }
        return cpu;
    }

    private static IllegalArgumentException badItem(String list, String item, String problem) {
        return new IllegalArgumentException(
                "In the CPU list " + Checks.quoted(list) + ", " + Checks.quoted(item.strip()) + " " + problem);
    }
}
