package io.fenceline.pipeline;

/** The thread of a source. */
final class SourceStation<A> extends Station<A> {
    private final Stage.Produce<A> source;
    private final Inlet<A> inlet;

    SourceStation(String name, Stage.Produce<A> source, Intake<A> none, Inlet<A> inlet) {
        super(name, name, none, inlet.outlet);
        this.source = source;
        this.inlet = inlet;
    }

    @Override
    void run() {
        try {
            outlet.source = Thread.currentThread();
            source.run(inlet);
        } catch (Throwable failure) {
            // Before the close, so that a put on another thread learns the real reason.
            inlet.outlet.halt.halt(stage, failure);
        } finally {
            // The source may have handed the input to a thread of its own.
            inlet.shut();
        }
    }

    @Override
    long count() {
        return outlet.sent();
    }
}
