package io.fenceline.bench.study;

import java.util.List;

/** One experiment: what is done, what its source found, and its charts. */
record Experiment(Name id, String title, String method, String paper, List<Trial> trials) {
    /** For the command line. */
    enum Name {
        PIPELINE,
        RING,
        SLIDES,
        LCRQ,
        CROSSING,
        FENCES,
        LATENCY,
        YARDSTICKS,
        BOUNDED
    }

    static List<Experiment> all(Setup setup) {
        return List.of(
                SpscExperiments.pipeline(setup),
                SpscExperiments.ring(setup),
                SpscExperiments.slides(setup),
                LcrqExperiment.of(setup),
                CostExperiments.crossing(setup),
                CostExperiments.fences(setup),
                CostExperiments.latency(setup),
                CostExperiments.yardsticks(setup),
                BoundedExperiment.of(setup));
    }
}
