package io.fenceline.internal.event;

import io.fenceline.Engine;
import io.fenceline.event.EventSender;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.run.Placement;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.run.Task;
import io.fenceline.internal.run.Team;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/** A started event ring: it wires the handlers' threads together, and ends them. */
public final class RunningRing<E> {
    public final Team team;
    private final EventLifeCycle<E> life;
    private volatile boolean closed;

    private RunningRing(
            HandlerPlan<E> plan, List<HandlerPlan.Entry<E>> entries, EventSlots<E> slots, Placement placement) {
        this.life = new EventLifeCycle<>(plan, slots, placement, new StopSignal("event ring", "handler"));
        Map<String, HandlerNode> nodes = new HashMap<>();
        List<Task> threads = new ArrayList<>();
        for (HandlerPlan.Entry<E> entry : entries) {
            List<HandlerNode> before = entry.after.stream()
                    .map(name -> Objects.requireNonNull(nodes.get(name)))
                    .toList();
            var node = new HandlerNode(before, entry.workers, life.senders.audience);
            nodes.put(entry.name, node);
            var turnToWait = new ReentrantLock();
            for (int worker = 0; worker < entry.workers; worker++) {
                threads.add(
                        entry.workers == 1
                                ? new SoleHandler<>(entry, node, life)
                                : new SharingWorker<>(entry, worker, node, life, turnToWait));
            }
        }
        life.enter(nodes.values());
        this.team = new Team(threads, placement, life.stop);
    }

    public static <E> RunningRing<E> start(HandlerPlan<E> plan) {
        List<HandlerPlan.Entry<E>> entries = plan.inOrder();
        List<OptionalInt> given = entries.stream()
                .flatMap(entry -> IntStream.range(0, entry.workers).mapToObj(entry::cpuOf))
                .toList();
        var slots = new EventSlots<E>(plan.factory, plan.capacity, plan.manySenders);
        Placement placement = Placement.book(
                given, plan.placesItself, plan.placesItself ? EngineChoice.orPreferred(null) : Engine.JAVA);
        RunningRing<E> ring = placement.handTo(() -> new RunningRing<>(plan, entries, slots, placement));
        ring.team.start(plan.placesItself, ring::close);
        ring.life.watchSenders();
        return ring;
    }

    public EventSender<E> sender() {
        return life.openSender();
    }

    public int capacity() {
        return life.slots.capacity;
    }

    public void abort() {
        life.stop.abort();
    }

    public void close() {
        team.requireOutsider();
        if (closed) {
            return;
        }
        life.endInput();
        team.join();
        life.afterThreads();
        closed = true;
        life.stop.checkFailure();
    }
}
