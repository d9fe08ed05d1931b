package io.fenceline.bench.probe;

import io.fenceline.cpu.Pin;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Something tiny, repeated on one pinned thread. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public abstract class SoloBenchmark extends JobBenchmark {
    static final int REPEATS = 1024;

    private Pin pin;

    protected SoloBenchmark() {}

    @Setup
    public void start() {
        pin = Pins.here(job().sender());
    }

    @TearDown
    public void stop() {
        pin.close();
    }
}
