package io.fenceline.bench.probe;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** What a benchmark finds besides JMH's score. JMH's own profiler would count the making of the queue as allocation. */
public final class Readings {
    /** The names of the percentiles in an answer. */
    public static final List<String> PERCENTILES = List.of("p50", "p90", "p99", "p99.9", "p99.99");

    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final Map<String, Ratio> RATIOS = new HashMap<>();
    private static final Histogram TIMES = newHistogram();

    private record Ratio(long total, long units) {}

    private Readings() {}

    static long allocatedBy(Thread thread) {
        return THREADS.getThreadAllocatedBytes(thread.threadId());
    }

    /** Of nanoseconds. It is sized in advance, so that recording never allocates. */
    static Histogram newHistogram() {
        return new Histogram(TimeUnit.MINUTES.toNanos(10), 3);
    }

    /** One thread's share of a figure that is an average over units of work. */
    static synchronized void add(String name, long total, long units) {
        RATIOS.merge(name, new Ratio(total, units), (a, b) -> new Ratio(a.total + b.total, a.units + b.units));
    }

    static synchronized void add(Histogram times) {
        TIMES.add(times);
    }

    /** All since the last call. */
    static synchronized Map<String, Double> take() {
        Map<String, Double> readings = new HashMap<>();
        RATIOS.forEach((name, ratio) -> readings.put(name, (double) ratio.total / ratio.units));
        if (TIMES.getTotalCount() > 0) {
            PERCENTILES.forEach(name ->
                    readings.put(name, (double) TIMES.getValueAtPercentile(Double.parseDouble(name.substring(1)))));
        }
        RATIOS.clear();
        TIMES.reset();
        return readings;
    }
}
