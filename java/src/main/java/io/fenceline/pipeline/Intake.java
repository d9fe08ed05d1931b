package io.fenceline.pipeline;

/** The lanes that one thread reads from: one, or one from each worker of a farm. See {@link Outlet} for the order. */
final class Intake<A> extends Lanes<A> {
    Intake(Cargo<A> cargo, boolean ordered) {
        super(cargo, ordered);
    }

    void add(Lane<A> lane) {
        lanes.add(lane);
    }

    /** Takes what is there, up to a number. */
    int poll(A into, int most) {
        if (lanes.size() == 1) {
            return lanes.getFirst().poll(into, most);
        }
        return ordered ? merge(into, most) : gather(into, most);
    }

    private int gather(A into, int most) {
        int count = 0;
        for (int i = 0; i < lanes.size() && count == 0; i++) {
            count = lane(0).poll(into, most);
            turns.add(1);
        }
        return count;
    }

    /** Works out first how many values are there with no lane missing its turn. */
    private int merge(A into, int most) {
        int width = lanes.size();
        long ready = most;
        for (int i = 0; i < width && i < ready; i++) {
            ready = Math.min(ready, i + width * lane(i).depth());
        }
        for (int i = 0; i < width && i < ready; i++) {
            int count = Math.ceilDiv((int) ready - i, width);
            if (lane(i).poll(share, count) < count) {
                throw new OutOfMemoryError("A queue could not hand over all of a batch");
            }
            for (int k = 0; k < count; k++) {
                cargo.move(share, k, into, i + k * width);
            }
        }
        turns.add((int) ready);
        return (int) ready;
    }

    boolean isFinished() {
        for (int i = 0; i < lanes.size(); i++) {
            if (!lanes.get(i).isFinished()) {
                return false;
            }
        }
        return true;
    }

    long depth() {
        return lanes.stream().mapToLong(Lane::depth).sum();
    }

    void free() {
        lanes.forEach(Lane::free);
    }
}
