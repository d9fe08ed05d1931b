package io.fenceline.bench;

import io.fenceline.bench.probe.Algorithms;
import io.fenceline.bench.probe.Job;
import io.fenceline.internal.longs.AlgorithmTable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/**
 * A Fenceline queue that can be measured: an algorithm of the library's table, or something that is built on them. {@code
 * bench/c} knows those that run in C by the same names.
 */
record QueueKind(String name, Family family) {
    static final List<QueueKind> ALL = Stream.concat(
                    AlgorithmTable.ROWS.stream()
                            .map(row -> new QueueKind(row.algorithm().name(), Family.of(Algorithms.usualShape(row)))),
                    Stream.of(
                            new QueueKind("FAN_IN", Family.BOUNDED),
                            new QueueKind("DSPSC_UNCACHED", Family.UNBOUNDED),
                            new QueueKind("UNBOUNDED_FAN_IN", Family.UNBOUNDED),
                            new QueueKind("MESH", Family.UNBOUNDED),
                            new QueueKind("PUT_TAKE", Family.BLOCKING),
                            new QueueKind("OBJECT_SPSC", Family.BOUNDED),
                            new QueueKind("OBJECT_USPSC", Family.UNBOUNDED),
                            new QueueKind("OBJECT_MPSC", Family.MANY_TO_ONE),
                            new QueueKind("OBJECT_BOUNDED_MPMC", Family.BOUNDED_MANY_TO_MANY),
                            new QueueKind("OBJECT_MPMC", Family.MANY_TO_MANY),
                            new QueueKind("OBJECT_PUT_TAKE", Family.BLOCKING),
                            new QueueKind("PIPELINE", Family.STAGES),
                            new QueueKind("MESSAGES", Family.MESSAGES),
                            new QueueKind("MESSAGE_ROUND_TRIP", Family.PROCESSES)))
            .toList();

    /** The names, for the command line's help. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ALL.stream().map(QueueKind::name).iterator();
        }
    }

    /** In upper or lower case. */
    static QueueKind named(String name) {
        return ALL.stream()
                .filter(kind -> kind.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(
                        "expected one of " + ALL + " (case-insensitive) but was '" + name + "'"));
    }

    @Override
    public String toString() {
        return name;
    }

    /** Its rows at one load, for those of the engines that apply. A queue of objects has none, and always runs. */
    List<Contender> contenders(List<String> engines, int load) {
        boolean objects = name().startsWith("OBJECT");
        int ownLoad =
                family == Family.BLOCKING || family == Family.PROCESSES || (objects && !family.runsPairs()) ? 1 : load;
        return (objects ? List.of(Job.BOXED, Job.REFERENCES) : engines)
                .stream()
                        .filter(way -> family.runsInC() || !way.equals(Job.C))
                        .map(way -> new Contender(name(), way, ownLoad, family))
                        .toList();
    }
}
