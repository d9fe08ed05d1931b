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
    void run() throws Exception {
        try {
            source.run(inlet);
        } finally {
            // The source may have handed the input to a thread of its own.
            inlet.close();
        }
    }

    @Override
    long count() {
        return outlet.sent();
    }
}
