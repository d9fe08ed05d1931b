package io.fenceline.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.internal.run.cpu.CpuLists;
import io.fenceline.testing.Machine;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementTest {
    private static final int ANY = -1;

    @TempDir
    Path folder;

    private static Placement place(Machine machine, String free, int callersCpu, int... given) {
        List<OptionalInt> cpus = Arrays.stream(given)
                .mapToObj(cpu -> cpu == ANY ? OptionalInt.empty() : OptionalInt.of(cpu))
                .toList();
        return Placement.choose(cpus, Optional.empty(), machine.map(), CpuLists.parse(free), callersCpu);
    }

    private static List<Integer> cpus(Placement placement) {
        return placement.cpus().stream().map(cpu -> cpu.orElse(ANY)).toList();
    }

    private static int[] any(int count) {
        return IntStream.generate(() -> ANY).limit(count).toArray();
    }

    @Test
    void neighboursGetSeparateCoresUnderOneCacheAndTheCallerKeepsItsOwn() {
        Machine machine = new Machine(folder).twoSocketsWithSmt();
        assertThat(cpus(place(machine, "0-3,8-11", 9, any(3)))).containsExactly(0, 2, 3);
        assertThat(cpus(place(machine, "0-15", 9, any(4)))).containsExactly(4, 5, 6, 7);
        assertThat(cpus(place(machine, "0-15", ANY, any(6)))).containsExactly(0, 1, 2, 3, 4, 5);
    }

    @Test
    void aSparseSetGoesToTheCacheWithTheMostCores() {
        assertThat(cpus(place(new Machine(folder).twoSocketsWithSmt(), "1-2,9-10,5-7", ANY, any(3))))
                .containsExactly(5, 6, 7);
    }

    @Test
    void siblingsAreUsedLastAndNeverByNeighbours() {
        Machine machine = new Machine(folder).hybrid();
        assertThat(cpus(place(machine, "0-7", ANY, any(7)))).containsExactly(0, 2, 4, 5, 6, 7, 1);
        assertThat(cpus(place(machine, "0-3", ANY, any(4)))).containsExactly(0, 2, 1, 3);
    }

    @Test
    void theRestGatherAroundAGivenCpu() {
        assertThat(cpus(place(new Machine(folder).twoSocketsWithSmt(), "0-15", 0, ANY, 12, ANY)))
                .containsExactly(5, 12, 6);
    }

    @Test
    void withTooFewCpusOnlyTheGivenOnesArePinned() {
        Placement placement = place(new Machine(folder).hybrid(), "0-1", 0, ANY, 1, ANY);
        assertThat(cpus(placement)).containsExactly(ANY, 1, ANY);
        assertThat(placement.whyUnpinned().orElseThrow()).contains("2 thread(s)", "1 of the allowed");
        assertThat(placement.spareCpus()).isNegative();
    }
}
