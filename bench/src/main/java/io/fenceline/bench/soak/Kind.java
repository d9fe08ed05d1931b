package io.fenceline.bench.soak;

import io.fenceline.Engine;
import io.fenceline.LongQueues;
import io.fenceline.ObjectQueues;
import io.fenceline.Wait;
import io.fenceline.bench.probe.Algorithms;
import io.fenceline.internal.longs.AlgorithmTable;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.message.MessageQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** One queue on one engine, made with random options. The sizes are small, so that the slow paths run all the time. */
record Kind(String name, Function<RandomGenerator, Channel> factory) {
    private static final long SMALL_MAX_BYTES = 64 << 10;

    static List<Kind> all() {
        List<Kind> kinds = new ArrayList<>();
        for (Engine engine : Engine.values()) {
            for (AlgorithmRow row : AlgorithmTable.ROWS) {
                for (Shape shape : row.shapes()) {
                    kinds.add(new Kind(
                            nameOf(row, shape) + " on " + engine, random -> ofLongs(random, engine, row, shape)));
                }
            }
            kinds.add(new Kind("MESSAGES on " + engine, random -> ofMessages(random, engine)));
        }
        kinds.add(
                new Kind("OBJECT_SPSC", random -> new ObjectChannel(ObjectQueues.spsc(capacity(random)), Shape.SPSC)));
        kinds.add(new Kind("OBJECT_USPSC", _ -> new ObjectChannel(ObjectQueues.unboundedSpsc(), Shape.UNBOUNDED_SPSC)));
        kinds.add(new Kind("OBJECT_MPMC", _ -> new ObjectChannel(ObjectQueues.unboundedMpmc(), Shape.UNBOUNDED_MPMC)));
        kinds.add(
                new Kind("OBJECT_MPSC", random -> new ObjectChannel(ObjectQueues.mpsc(capacity(random)), Shape.MPSC)));
        kinds.add(new Kind(
                "OBJECT_BOUNDED_MPMC", random -> new ObjectChannel(ObjectQueues.mpmc(capacity(random)), Shape.MPMC)));
        return kinds;
    }

    private static String nameOf(AlgorithmRow row, Shape shape) {
        if (shape.fanIn) {
            return "fan-in of " + row.algorithm();
        }
        return row.algorithm() + (shape == Algorithms.usualShape(row) ? "" : " as " + shape.factory);
    }

    private static Channel ofLongs(RandomGenerator random, Engine engine, AlgorithmRow row, Shape shape) {
        LongQueues.Builder builder = Algorithms.builder(row.algorithm(), shape, capacity(random));
        if (row.segmentSize() != 0) {
            builder.segmentSize(Math.min(1 << random.nextInt(9), row.maxSegmentSize()));
        }
        if (row.cacheSize() != 0) {
            builder.cacheSize(random.nextInt(4));
        }
        long maxBytes = shape.bounded || random.nextBoolean() ? Long.MAX_VALUE : SMALL_MAX_BYTES;
        if (maxBytes == SMALL_MAX_BYTES) {
            builder.maxBytes(maxBytes);
        }
        builder.engine(engine).waiting(waiting(random));
        return new LongChannel(builder.build(), maxBytes, shape.manySenders, shape.manyReceivers);
    }

    private static Channel ofMessages(RandomGenerator random, Engine engine) {
        MessageQueue.Builder builder = MessageQueue.builder().engine(engine).waiting(waiting(random));
        long bytes = 256L + 16L * capacity(random);
        if (random.nextBoolean()) {
            return new MessageChannel(builder.inMemory(bytes));
        }
        try {
            Path folder = Files.createTempDirectory("fenceline-soak");
            Path file = folder.resolve("messages");
            MessageQueue queue = builder.create(file, bytes);
            Files.delete(file);
            Files.delete(folder);
            return new MessageChannel(queue);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int capacity(RandomGenerator random) {
        return 1 + random.nextInt(1 << random.nextInt(14));
    }

    /** Spinning is rare, because with more threads than cores it stalls the other rounds too. */
    private static Wait waiting(RandomGenerator random) {
        int draw = random.nextInt(16);
        return draw == 0 ? Wait.SPIN : draw < 4 ? Wait.YIELD : Wait.PARK;
    }
}
