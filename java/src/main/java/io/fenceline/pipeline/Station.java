package io.fenceline.pipeline;

/** One thread of a pipeline: what it reads, what it does and where it writes. */
abstract class Station<A> {
    /** The stage's name, which the workers of a farm share. */
    final String stage;

    final String name;

    final Intake<A> intake;
    final Outlet<A> outlet;

    Station(String stage, String name, Intake<A> intake, Outlet<A> outlet) {
        this.stage = stage;
        this.name = name;
        this.intake = intake;
        this.outlet = outlet;
    }

    /** Returns once it has sent all it ever will. */
    abstract void run() throws InterruptedException;

    abstract long count();

    long depth() {
        return intake.depth();
    }

    void free() {
        intake.free();
    }
}
