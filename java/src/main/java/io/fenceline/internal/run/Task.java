package io.fenceline.internal.run;

/** What one thread of a team does. */
public abstract class Task {
    /** The name that the user gave, which the workers of a farm share. */
    public final String stage;

    /** The thread's name. */
    public final String name;

    protected Task(String stage, String name) {
        this.stage = stage;
        this.name = name;
    }

    /** Makes what belongs in its own thread's memory. It comes after pinning, and before the team's start returns. */
    public void prepare() {}

    /** Returns once it has done all it ever will. */
    public abstract void run() throws Exception;

    /** How many values it has dealt with. */
    public abstract long count();

    /** How many wait for it. */
    public abstract long depth();
}
