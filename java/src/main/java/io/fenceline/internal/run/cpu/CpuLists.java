package io.fenceline.internal.run.cpu;

import io.fenceline.internal.base.Checks;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Sets of CPU numbers, and the list syntax of {@code taskset} and the kernel. */
public final class CpuLists {
    /** Far beyond any kernel's limit, and small enough that a mistyped number costs no memory. */
    private static final int MAX_CPUS = 1 << 20;

    private static final Pattern ITEM = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9})(?::(\\d{1,9}))?)?");

    private CpuLists() {}

    public static BitSet of(IntStream cpus) {
        var bits = new BitSet();
        cpus.forEach(cpu -> bits.set(checked(cpu)));
        return bits;
    }

    public static BitSet of(int cpu) {
        return of(IntStream.of(cpu));
    }

    public static BitSet both(BitSet some, BitSet others) {
        return of(some.stream().filter(others::get));
    }

    public static BitSet parse(String list) {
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
        return bits;
    }

    public static String format(BitSet cpus) {
        var list = new StringJoiner(",");
        for (int first = cpus.nextSetBit(0); first >= 0; ) {
            int last = cpus.nextClearBit(first) - 1;
            list.add(first == last ? Integer.toString(first) : first + "-" + last);
            first = cpus.nextSetBit(last + 1);
        }
        return list.toString();
    }

    public static boolean isInRange(int cpu) {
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
