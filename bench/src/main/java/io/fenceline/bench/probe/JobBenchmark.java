package io.fenceline.bench.probe;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A JMH benchmark that a {@link Worker} runs. */
@State(Scope.Benchmark)
public abstract class JobBenchmark {
    /** A {@link Job#line()}. */
    @Param("")
    public String line = "";

    protected JobBenchmark() {}

    final Job job() {
        return Job.parse(line);
    }
}
