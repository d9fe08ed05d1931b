package io.fenceline.bench.soak;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Accounts for every value of a round. A value is a stream's number and a place in that stream, and each sending endpoint
 * has a stream of its own. Each thread writes only to its own page, so that the bookkeeping orders nothing.
 */
final class Ledger {
    /** What one sending endpoint has sent. */
    static final class Stream {
        private final long first;
        int sent;

        private Stream(int number) {
            first = (long) number << Integer.SIZE;
        }

        long next() {
            return first + sent;
        }
    }

    /** What one receiver has received. */
    static final class Receipts {
        private final Map<Integer, BitSet> byStream = new HashMap<>();

        void add(long value) {
            int place = (int) value;
            require(value >= 0 && place >= 0, "a value was invented");
            BitSet places = byStream.computeIfAbsent((int) (value >> Integer.SIZE), _ -> new BitSet());
            require(place >= places.length(), "a value came twice or out of order");
            places.set(place);
        }
    }

    private final List<Stream> streams = new ArrayList<>();
    private final List<Receipts> receipts = new ArrayList<>();

    synchronized Stream newStream() {
        streams.add(new Stream(streams.size()));
        return streams.getLast();
    }

    synchronized Receipts newReceipts() {
        receipts.add(new Receipts());
        return receipts.getLast();
    }

    /** Returns how many values came. Unless the queue was drained, the last values of a stream may be missing. */
    synchronized long settle(boolean drained) {
        long total = 0;
        for (int number = 0; number < streams.size(); number++) {
            var all = new BitSet();
            for (Receipts page : receipts) {
                BitSet places = page.byStream.remove(number);
                if (places != null) {
                    require(!all.intersects(places), "a value came twice");
                    all.or(places);
                }
            }
            int sent = streams.get(number).sent;
            require(all.length() <= sent, "a value was invented");
            require(all.cardinality() == (drained ? sent : all.length()), "a value was lost");
            total += all.length();
        }
        require(receipts.stream().allMatch(page -> page.byStream.isEmpty()), "a value was invented");
        return total;
    }

    static void require(boolean holds, String fault) {
        if (!holds) {
            throw new AssertionError(fault);
        }
    }
}
