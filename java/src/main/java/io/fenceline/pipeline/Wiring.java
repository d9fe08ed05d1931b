package io.fenceline.pipeline;

import io.fenceline.Wait;
import io.fenceline.internal.wait.EventCount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Turns a plan into stations joined by lanes. */
final class Wiring<A> {
    /** What a worker is made of, apart from its step. */
    record Site<A>(
            String stage,
            String name,
            Crew<A> crew,
            Intake<A> intake,
            Outlet<A> outlet,
            Cargo<A> cargo,
            Wait waiting,
            Halt halt) {}

    /** In the order of {@link #threads}. */
    final List<Station<A>> stations = new ArrayList<>();

    final Inlet<A> inlet;
    private final Cargo<A> cargo;
    private final int capacity;
    private final Wait wait;
    private final Halt halt;

    Wiring(Plan<A> plan, Cargo<A> cargo, Wait wait, Halt halt) {
        this.cargo = cargo;
        this.capacity = plan.capacity;
        this.wait = wait;
        this.halt = halt;
        List<Stage<A>> stages = withRelays(plan.stages);
        if (stages.getFirst().work instanceof Stage.Produce<A> source) {
            String name = stages.removeFirst().name;
            inlet = new Inlet<>(cargo, wait, stages.getFirst().ordered, halt);
            stations.add(new SourceStation<>(name, source, new Intake<>(cargo, false), inlet));
        } else {
            inlet = new Inlet<>(cargo, wait, stages.getFirst().ordered, halt);
        }
        chain(inlet.outlet, stages, _ -> {});
    }

    /** Each thread's stage and its number among that stage's workers, in the order that values pass them. */
    static <A> void threads(List<Stage<A>> stages, ObjIntConsumer<Stage<A>> action) {
        for (Stage<A> stage : withRelays(stages)) {
            IntStream.range(0, stage.workers).forEach(worker -> action.accept(stage, worker));
            if (stage.work instanceof Stage.Loop<A> loop) {
                threads(loop.body(), action);
            }
        }
    }

    private static <A> List<Stage<A>> withRelays(List<Stage<A>> stages) {
        List<Stage<A>> all = new ArrayList<>();
        for (Stage<A> stage : stages) {
            if (stage.workers > 1 && !all.isEmpty() && all.getLast().workers > 1) {
                all.add(Stage.relayAfter(all.getLast()));
            }
            all.add(stage);
        }
        return all;
    }

    /** Joins stages in a row behind an outlet, and returns the outlets of the last. */
    private List<Outlet<A>> chain(Outlet<A> first, List<Stage<A>> stages, Consumer<Worker<A>> made) {
        List<Outlet<A>> previous = List.of(first);
        for (int i = 0; i < stages.size(); i++) {
            Stage<A> stage = stages.get(i);
            boolean afterOrdered = i > 0 && stages.get(i - 1).ordered;
            boolean beforeOrdered = i + 1 < stages.size() && stages.get(i + 1).ordered;
            var crew = new Crew<A>(stage.workers > 1 && !stage.ordered);
            List<Outlet<A>> outlets = new ArrayList<>();
            for (int number = 0; number < stage.workers; number++) {
                var intake = new Intake<>(cargo, afterOrdered);
                var site = new Site<>(
                        stage.name, stage.threadName(number), crew, intake, outlet(beforeOrdered), cargo, wait, halt);
                Worker<A> worker = add(stage.work, site);
                crew.workers.add(worker);
                join(previous, intake, crew.work, capacity);
                outlets.add(site.outlet());
                made.accept(worker);
            }
            previous = outlets;
        }
        return previous;
    }

    private Worker<A> add(Stage.Work<A> work, Site<A> site) {
        if (work instanceof Stage.Loop<A> loop) {
            List<Stage<A>> body = withRelays(loop.body());
            var gate = new Gate<>(
                    site, outlet(body.getFirst().ordered), new Intake<>(cargo, body.getLast().ordered), loop);
            stations.add(gate);
            join(chain(gate.again, body, gate::enclose), gate.returns, gate.crew.work, Cargo.UNBOUNDED);
            return gate;
        }
        var worker = new Worker<>(site, () -> ((Stage.Transform<A>) work).step(site.outlet()));
        stations.add(worker);
        return worker;
    }

    private Outlet<A> outlet(boolean ordered) {
        return new Outlet<>(cargo, wait, ordered, halt, halt::check);
    }

    private void join(List<Outlet<A>> from, Intake<A> to, EventCount work, int laneCapacity) {
        for (Outlet<A> outlet : from) {
            Lane<A> lane = cargo.newLane(laneCapacity, outlet.room, work);
            outlet.lanes.add(lane);
            to.add(lane);
        }
    }
}
