package io.fenceline.internal.pipeline.worker;

import io.fenceline.Wait;
import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.run.StopSignal;

/** What a worker is made of, apart from its step. */
public record Site<A>(
        String stage,
        String name,
        WorkerGroup<A> group,
        InEdges<A> in,
        OutEdges<A> out,
        ValueType<A> type,
        Wait waiting,
        StopSignal stop) {}
