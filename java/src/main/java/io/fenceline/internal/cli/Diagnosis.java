package io.fenceline.internal.cli;

import io.fenceline.internal.run.cpu.Pinning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;

/** All that {@code doctor} finds. */
record Diagnosis(Software software, Hardware hardware, Survey survey) {
    static Diagnosis ofThisMachine() {
        // Before the library loads, this needs no system call that a sandbox could forbid. Without /proc it is a guess.
        Optional<BitSet> listed =
                Files.isReadable(Path.of("/proc/self/status")) ? Optional.of(Pinning.allowed()) : Optional.empty();
        Software software = Software.ofProcess();
        boolean canPin = software.whyNoPinning().isEmpty();
        var hardware = new Hardware(Path.of("/"), canPin ? Optional.of(Pinning.allowed()) : listed);
        return new Diagnosis(software, hardware, Survey.of(hardware, canPin, PingPong::measure, System::nanoTime));
    }
}
