package io.fenceline.pipeline;

import io.fenceline.internal.base.Tally;
import java.util.ArrayList;
import java.util.List;

/** The lanes that one thread takes in turn: one, or one for each worker of a farm. */
abstract class Lanes<A> {
    final List<Lane<A>> lanes = new ArrayList<>();
    final Cargo<A> cargo;
    final boolean ordered;

    /** Counts the turns taken; the next lane is the remainder. */
    final Tally turns = new Tally();

    /** One lane's part of a batch. */
    final A share;

    Lanes(Cargo<A> cargo, boolean ordered) {
        this.cargo = cargo;
        this.ordered = ordered;
        this.share = cargo.newBatch();
    }

    /** The lane whose turn is so many from now. */
    final Lane<A> lane(int ahead) {
        return lanes.get(Math.floorMod(turns.get() + ahead, lanes.size()));
    }

    /** How many values have ever been sent over them. With no iterator, since a waiting gate asks often. */
    final long sent() {
        long sent = 0;
        for (int i = 0; i < lanes.size(); i++) {
            sent += lanes.get(i).sent.get();
        }
        return sent;
    }
}
