package io.fenceline.bench.study;

import static io.fenceline.bench.probe.Probe.PIPELINE;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import io.fenceline.bench.run.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The experiments of the uSPSC paper and of the slides. */
final class SpscExperiments {
    /** The buffers and caches of the paper's ring of threads, as its figure gives them. */
    private static final int RING_SIZE = 2048;

    private SpscExperiments() {}

    static Experiment pipeline(Setup setup) {
        List<Trial> trials = new ArrayList<>();
        for (Placement.Kind kind : Placement.Kind.values()) {
            Function<String, Trial> placed = title -> new Trial(title + ", on " + kind.description, Setup.A_VALUE)
                    .on(
                            kind.among(setup.cpus(), setup.topology()),
                            "CPUs " + setup.cpus() + " do not include " + kind.description)
                    .each(job -> job.with("values", setup.values()));
            if (kind.among(setup.cpus(), setup.topology()).isPresent()) {
                trials.addAll(sweeps(setup, placed, " (" + kind.description + ")"));
            }
            trials.add(sideBySide(placed.apply("Every queue").each(job -> job.with("capacity", setup.capacity())))
                    .claim(
                            "uSPSC, then dSPSC, then Michael-Scott (" + kind.description + ")",
                            "",
                            "USPSC, C",
                            "DSPSC, C",
                            "MS_QUEUE"));
        }
        return new Experiment(
                Experiment.Name.PIPELINE,
                "1. The two-stage pipeline",
                "A pinned sender passes " + setup.values()
                        + " consecutive numbers, one a call, to a pinned receiver that checks"
                        + " each. Queues of objects carry each number in a box, or pass ready-made references.",
                "Aldinucci et al. (2012), on a 2 GHz Xeon: the bounded queue takes 8-12 ns on one socket and 16-36 ns across two,"
                        + " nearly whatever its size. uSPSC takes 9.7-14 ns with buffers of 1,024 or more. dSPSC takes 14-36 ns"
                        + " with a large cache, and Michael-Scott 110-490 ns.",
                trials);
    }

    private static List<Trial> sweeps(Setup setup, Function<String, Trial> placed, String where) {
        List<Integer> sizes = setup.sizes();
        return List.of(
                placed.apply("The bounded queue by capacity")
                        .add(Entry.ours(PIPELINE, "FAST_FORWARD"))
                        .over("capacity", sizes, (job, size) -> job.with("capacity", size)),
                gainsFromSize(
                        placed.apply("uSPSC by buffer size"),
                        "USPSC",
                        "values a buffer",
                        "segment",
                        sizes,
                        "uSPSC gains from larger buffers" + where),
                gainsFromSize(
                        placed.apply("dSPSC by cache size"),
                        "DSPSC",
                        "cached nodes",
                        "cache",
                        sizes,
                        "dSPSC gains from a larger cache" + where));
    }

    /** Sweeps one key of a queue's jobs, with the claim that in C the largest size beats the smallest. */
    private static Trial gainsFromSize(
            Trial trial, String queue, String xLabel, String key, List<Integer> sizes, String claim) {
        return trial.add(Entry.ours(PIPELINE, queue))
                .over(xLabel, sizes, (job, size) -> job.with(key, size))
                .claimOf(claim, Entry.name(queue, Group.C), sizes.getLast(), sizes.getFirst());
    }

    private static Trial sideBySide(Trial trial) {
        return trial.add(Entry.ours(PIPELINE, "FAST_FORWARD", "LAMPORT", "USPSC", "DSPSC", "VYUKOV"))
                .add(Entry.on(
                        Group.C_PEER,
                        PIPELINE,
                        "MS_QUEUE",
                        "READERWRITERQUEUE",
                        "ATOMIC_QUEUE",
                        "ATOMIC_QUEUE_BLOCKING",
                        "CK_RING",
                        "BOOST_SPSC"))
                .add(Entry.jvmPeers(
                        PIPELINE,
                        Job.BOXED,
                        Queues.SPSC_ARRAY,
                        Queues.SPSC_UNBOUNDED,
                        Queues.AGRONA_QUEUE,
                        Queues.LINKED_BLOCKING))
                .add(Entry.jvmPeers(
                        PIPELINE, Job.REFERENCES, Queues.SPSC_ARRAY, Queues.SPSC_UNBOUNDED, Queues.AGRONA_QUEUE))
                .add(Entry.jvmPeers(Probe.STAGES, Job.PEER, Queues.DISRUPTOR_SPINNING, Queues.DISRUPTOR_YIELDING));
    }

    static Experiment ring(Setup setup) {
        List<Integer> counts = setup.threads().stream()
                .map(count -> Math.max(count, 2))
                .distinct()
                .toList();
        Trial trial = setup.overThreads("A message's lap", "ns a message", counts)
                .add(Entry.ours(Probe.RING, "USPSC").stream()
                        .map(entry -> entry.with("segment", RING_SIZE))
                        .toList())
                .add(Entry.ours(Probe.RING, "DSPSC").stream()
                        .map(entry -> entry.with("cache", RING_SIZE))
                        .toList())
                .add(Entry.ours(Probe.RING, "DSPSC_UNCACHED"))
                .add(Entry.on(Group.C_PEER, Probe.RING, "MS_QUEUE"))
                .claim(
                        "uSPSC, then dSPSC, then dSPSC with no cache",
                        Math.max(setup.fullLoad(), 2),
                        "USPSC, C",
                        "DSPSC, C",
                        "DSPSC_UNCACHED, C");
        return new Experiment(
                Experiment.Name.RING,
                "2. A ring of threads",
                "The first thread sends 16,384 messages of 64 bytes round a ring of unbounded queues. Each other thread checks a"
                        + " message, copies it into a new allocation and frees the old. Every engine uses malloc. Buffers and"
                        + " caches hold " + RING_SIZE + ". Threads that share a CPU yield when they find nothing.",
                "Aldinucci et al. (2012), on 32 cores: at best uSPSC moves about 250,000 messages a second, dSPSC 128,000, and dSPSC"
                        + " with no cache 37,000, about as Michael-Scott does.",
                List.of(trial));
    }

    static Experiment slides(Setup setup) {
        Trial trial = setup.pair("Reader and writer", Setup.A_VALUE)
                .each(job -> job.with("values", setup.slidesValues()))
                .add(Entry.on(Group.C_PEER, PIPELINE, "MUTEX_DEQUE", "LINKED_LIST", "PLAIN_LAMPORT", "HYBRID"))
                .add(Entry.ours(PIPELINE, "FAST_FORWARD", "USPSC"))
                .add(Entry.jvmPeers(PIPELINE, Job.BOXED, Queues.ARRAY_BLOCKING, Queues.CONCURRENT_LINKED))
                .claim(
                        "The hybrid, then the ring, the linked list and the mutex",
                        "",
                        "HYBRID",
                        "PLAIN_LAMPORT",
                        "LINKED_LIST",
                        "MUTEX_DEQUE");
        return new Experiment(
                Experiment.Name.SLIDES,
                "3. The slides' reader and writer",
                "One thread writes " + setup.slidesValues()
                        + " integers and another reads them, through the slides' four queues and ours.",
                "The slides on lock-free FIFO queues, on a Core 2 Duo with 2^24 integers: a mutex and deque moves 3.5 million a second"
                        + " (286 ns each), a linked list 12 million (83 ns), a ring 26.7 million (37 ns) and the hybrid list of"
                        + " arrays 36 million (28 ns).",
                List.of(trial));
    }
}
