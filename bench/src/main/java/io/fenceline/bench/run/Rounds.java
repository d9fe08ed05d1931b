package io.fenceline.bench.run;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.StartUps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs jobs in turns, A B C A B C, so that a change in the machine's load falls on all of them alike. Each contender has
 * a process of its own, which must first pass a test of its queue and lives until this is closed.
 */
public final class Rounds implements AutoCloseable {
    private static final int WARM_UP_MILLIS = 50;

    /** A warm-up is no longer than this many rounds, so that a trial with tiny rounds is quick. */
    private static final int WARM_UP_SPAN = 3;

    private static final int WARM_UPS_BESIDE_A_DRIVER = 10;

    /** A round that starts a JVM or a media driver takes as long as several others, so it runs in one round of this many. */
    private static final int SLOW_ROUND_STRIDE = 3;

    /**
     * How long to measure.
     *
     * @param warmUps unmeasured runs for a new JVM. The JIT gets its turn between them, so several short ones warm up
     *     better than one long one
     * @param forks how many processes of each contender share the rounds, one after another
     */
    public record Effort(int rounds, int millis, int warmUps, int forks) {
        public static final int WARM_UPS = 3;

        public Effort inForks(int most) {
            return new Effort(rounds, millis, warmUps, Math.min(most, rounds));
        }

        /** For {@link Progress}: a step for each round of each job, and as much again as a JVM takes to get ready. */
        public int steps(Collection<Job> jobs) {
            long jvms = jobs.stream()
                    .filter(Rounds::warmsUp)
                    .map(Rounds::contenderOf)
                    .distinct()
                    .count();
            return (int) (Set.copyOf(jobs).size() * (long) rounds + jvms * (warmUps + 1) * forks);
        }
    }

    private final Effort effort;
    private final Progress progress;
    private final Map<Object, WorkerProcess> workers = new HashMap<>();
    private final Map<Object, String> absences = new HashMap<>();
    private final Map<Job, Outcome> outcomes = new HashMap<>();

    public Rounds(Effort effort, Progress progress) {
        this.effort = effort;
        this.progress = progress;
    }

    /** Jobs that differ only in sizes and places share a process. */
    private static Object contenderOf(Job job) {
        return List.of(
                job.probe(),
                job.queue(),
                job.way(),
                job.yields(),
                job.load() > 1,
                job.text("wait"),
                job.text("percentiles"),
                job.text("sampled"),
                job.text("mixed"),
                job.text("shape"),
                job.text("aged"),
                job.text("graph"),
                job.text("channel"),
                job.probe() == Probe.EVENTS ? job.text("burst") : "",
                job.text("sendLoad"));
    }

    /** Measures those of the jobs that it has not measured before, and returns the outcomes of all. */
    public Map<Job, Outcome> run(String title, List<Job> jobs) throws IOException {
        List<Job> fresh = jobs.stream()
                .distinct()
                .filter(job -> !outcomes.containsKey(job))
                .toList();
        fresh.forEach(job -> outcomes.put(job, new Outcome(new ArrayList<>(), "")));
        for (int round = 0, fork = -1; round < effort.rounds; round++) {
            if (round * effort.forks / effort.rounds > fork) {
                if (++fork > 0) {
                    stopWorkers();
                }
                prepare(title, fresh);
            }
            for (Job job : fresh) {
                progress.step(title + "round " + (round + 1) + " of " + effort.rounds, label(job));
                if ((!startsAfresh(job) && job.text("channel").isEmpty()) || round % SLOW_ROUND_STRIDE == 0) {
                    measure(job, fork);
                }
            }
        }
        return jobs.stream().distinct().collect(Collectors.toMap(job -> job, this::outcomeOf));
    }

    private static boolean warmsUp(Job job) {
        return !job.way().equals(Job.C) && !startsAfresh(job);
    }

    /** Whether each round has a JVM of its own. */
    private static boolean startsAfresh(Job job) {
        return job.probe() == Probe.PLAIN || job.probe() == Probe.START_UP;
    }

    private void prepare(String title, List<Job> jobs) throws IOException {
        for (Job job : jobs) {
            if (!startsAfresh(job) && !workers.containsKey(contenderOf(job))) {
                start(title, job);
            }
        }
        for (int pass = 1; pass <= effort.warmUps; pass++) {
            for (Job job : jobs) {
                if (warmsUp(job) && workerOf(job).warmUps < pass) {
                    workerOf(job).warmUps++;
                    progress.step(title + "warm-up", label(job));
                    // Beside a driver's thread the JIT gets little of the CPUs.
                    int factor = job.text("channel").isEmpty() ? 1 : WARM_UPS_BESIDE_A_DRIVER;
                    ask(job, factor * Math.min(WARM_UP_SPAN * effort.millis, WARM_UP_MILLIS));
                }
            }
        }
    }

    private void start(String title, Job job) throws IOException {
        if (warmsUp(job)) {
            progress.step(title + "warm-up", label(job));
        }
        workers.put(contenderOf(job), new WorkerProcess(job));
        try {
            if (List.of(Probe.PIPELINE, Probe.PAIRS, Probe.RING).contains(job.probe())) {
                workerOf(job).ask(job.with("probe", Probe.VERIFY));
            }
        } catch (WorkerProcess.Absent e) {
            absences.put(contenderOf(job), String.valueOf(e.getMessage()));
        }
    }

    private void measure(Job job, int fork) throws IOException {
        if (job.probe() == Probe.PLAIN) {
            workers.put(contenderOf(job), new WorkerProcess(job));
        }
        Optional<Map<String, Double>> answer =
                job.probe() == Probe.START_UP ? Optional.of(StartUps.measure(job)) : ask(job, effort.millis);
        answer.ifPresent(figures -> {
            figures.put(Outcome.FORK, (double) fork);
            outcomeOf(job).rounds().add(figures);
        });
        if (job.probe() == Probe.PLAIN) {
            workerOf(job).stop();
        }
    }

    private Optional<Map<String, Double>> ask(Job job, int millis) throws IOException {
        String absence = absences.get(contenderOf(job));
        if (absence != null) {
            outcomes.put(job, new Outcome(List.of(), absence));
        }
        if (!outcomeOf(job).absence().isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(workerOf(job).ask(job.with("millis", millis)));
        } catch (WorkerProcess.Absent e) {
            outcomes.put(job, new Outcome(new ArrayList<>(), String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    private WorkerProcess workerOf(Job job) {
        return Objects.requireNonNull(workers.get(contenderOf(job)));
    }

    private Outcome outcomeOf(Job job) {
        return Objects.requireNonNull(outcomes.get(job));
    }

    private static String label(Job job) {
        return job.queue() + ", " + job.way();
    }

    @Override
    public void close() {
        progress.finish();
        stopWorkers();
    }

    private void stopWorkers() {
        workers.values().forEach(WorkerProcess::stop);
        workers.clear();
    }
}
