package io.fenceline.internal.pipeline.plan;

import io.fenceline.Wait;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.QueueSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The stages and options that a builder has collected, checked as they come. */
public final class Plan<A> {
    public final List<Stage<A>> stages = new ArrayList<>();
    public int capacity;
    public Wait wait = Wait.PARK;
    public boolean placesItself = true;

    private final Set<String> names = new HashSet<>();

    /** Where stages go now: the pipeline itself, or the body of a feedback stage. */
    private List<Stage<A>> open = stages;

    private boolean hasSink;

    public Plan(int capacity) {
        this.capacity = capacity;
    }

    public void source(String name, Stage.Produce<A> work) {
        add(new Stage<>(name, 1, false, work));
    }

    public void stage(String name, Stage.Transform<A> work) {
        farm(name, 1, false, work);
    }

    public void farm(String name, int workers, boolean ordered, Stage.Transform<A> work) {
        add(new Stage<>(name, workers, ordered, work));
    }

    public void sink(String name, Stage.Transform<A> work) {
        requireOutsideLoop("a sink");
        stage(name, work);
        hasSink = true;
    }

    /** The supplier adds the body, and tells whether it kept to the builder that it was given. */
    public void feedback(String name, BooleanSupplier addBody, Stage.Route<A> route) {
        requireOutsideLoop("another feedback stage");
        List<Stage<A>> body = new ArrayList<>();
        add(new Stage<>(name, 1, false, new Stage.Loop<>(body, route)));
        open = body;
        // If this throws, the body stays open and the plan can never start.
        if (!addBody.getAsBoolean() || body.isEmpty()) {
            throw new IllegalArgumentException("The body of \"" + name
                    + "\" must add a stage to the builder that it is given, and return that builder");
        }
        open = stages;
    }

    public void onCpus(int[] cpus) {
        if (open.isEmpty()) {
            throw new IllegalStateException("onCpus applies to the stage before it, and there is none");
        }
        open.getLast().onCpus(cpus);
    }

    public void capacity(int values) {
        Checks.requireRange("edgeCapacity", values, 1, QueueSpec.MAX_CAPACITY);
        capacity = values;
    }

    public boolean hasSource() {
        return stages.getFirst().work instanceof Stage.Produce;
    }

    public void requireComplete() {
        if (!hasSink) {
            throw new IllegalStateException("A pipeline must end in a sink");
        }
    }

    private void add(Stage<A> stage) {
        stage.requireOwnName(names, "stage");
        if (hasSink) {
            throw new IllegalStateException("No stage can follow the sink, but \"" + stage.name + "\" does");
        }
        names.add(stage.name);
        open.add(stage);
    }

    private void requireOutsideLoop(String what) {
        if (open != stages) {
            throw new IllegalStateException("The body of a feedback stage cannot hold " + what);
        }
    }
}
