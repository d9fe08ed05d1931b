package io.fenceline.bench.run;

import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Progress and the time left, on standard error: one changing line on a terminal, else a line for each stage. */
public final class Progress {
    private static final String CLEAR_LINE = "\r\033[K";

    /** So that the line can be rewritten, it must not wrap. */
    private static final int WIDTH = 79;

    /** Before this many steps their pace says little. */
    private static final int STEPS_TO_ESTIMATE = 20;

    /** From JDK 25 on there is a console only on a terminal. */
    @SuppressWarnings("SystemConsoleNull")
    private final boolean onTerminal = System.console() != null;

    private final long startNanos = System.nanoTime();
    private final int steps;
    private int done;
    private String lastStage = "";

    public Progress(int steps) {
        this.steps = Math.max(steps, 1);
    }

    void step(String stage, String what) {
        String line = "[" + Math.min(100L * done / steps, 99) + "%" + timeLeft() + "] " + stage;
        done++;
        if (onTerminal) {
            line += ": " + what;
            System.err.print(CLEAR_LINE + line.substring(0, Math.min(line.length(), WIDTH)));
        } else if (!stage.equals(lastStage)) {
            System.err.println(line);
        }
        lastStage = stage;
    }

    private String timeLeft() {
        if (done < STEPS_TO_ESTIMATE) {
            return "";
        }
        long seconds =
                TimeUnit.NANOSECONDS.toSeconds((System.nanoTime() - startNanos) / done * Math.max(steps - done, 0));
        return String.format(Locale.ROOT, ", %d:%02d left", seconds / 60, seconds % 60);
    }

    void finish() {
        if (onTerminal) {
            System.err.print(CLEAR_LINE);
        }
    }
}
