package io.fenceline.internal.pipeline.edge;

/** The edges that one thread reads from: one, or one from each worker of a farm. See {@link OutEdges} for the order. */
public final class InEdges<A> extends EdgeGroup<A> {
    public InEdges(ValueType<A> type, boolean ordered) {
        super(type, ordered);
    }

    public void add(Edge<A> edge) {
        edges.add(edge);
    }

    /** Takes what is there, up to a number. */
    public int poll(A into, int most) {
        if (edges.size() == 1) {
            return edges.getFirst().poll(into, most);
        }
        return ordered ? merge(into, most) : gather(into, most);
    }

    private int gather(A into, int most) {
        int count = 0;
        for (int i = 0; i < edges.size() && count == 0; i++) {
            count = edge(0).poll(into, most);
            turns.add(1);
        }
        return count;
    }

    /** Works out first how many values are there with no edge missing its turn. */
    private int merge(A into, int most) {
        int width = edges.size();
        long ready = most;
        for (int i = 0; i < width && i < ready; i++) {
            ready = Math.min(ready, i + width * edge(i).depth());
        }
        for (int i = 0; i < width && i < ready; i++) {
            int count = Math.ceilDiv((int) ready - i, width);
            if (edge(i).poll(share, count) < count) {
                throw new OutOfMemoryError("A queue could not hand over all of a batch");
            }
            for (int k = 0; k < count; k++) {
                type.move(share, k, into, i + k * width);
            }
        }
        turns.add((int) ready);
        return (int) ready;
    }

    public boolean isFinished() {
        for (int i = 0; i < edges.size(); i++) {
            if (!edges.get(i).isFinished()) {
                return false;
            }
        }
        return true;
    }

    public long depth() {
        return edges.stream().mapToLong(Edge::depth).sum();
    }

    public void free() {
        for (int i = 0; i < edges.size(); i++) {
            edges.get(i).free();
        }
    }
}
