package io.fenceline.internal.cli;

import io.fenceline.internal.base.Checks;
import io.fenceline.internal.binding.Jdk;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What {@code java -jar fenceline.jar} runs. */
public final class Main {
    private static final int FAILED = 1;
    private static final int MISUSED = 2;

    private static final String USAGE = """
            Usage: java -jar fenceline.jar COMMAND [--json]

              doctor         Shows whether this machine is ready, and what to change.
              inspect FILE   Shows a message file's version, sizes, roles and backlogs.

              --json         Prints the same as JSON, for scripts.
              --help         Prints this text.

            No command changes anything. The exit code is 0 if there is a report, whatever
            it says, 1 if the file cannot be read as a queue, and 2 for a wrong argument.
            """;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(List.of(args), System.out, System.err));
    }

    /** Returns the exit code. */
    static int run(List<String> args, PrintStream out, PrintStream err) {
        List<String> words = new ArrayList<>();
        boolean json = false;
        boolean optionsAreOver = false;
        for (String arg : args) {
            if (optionsAreOver || !arg.startsWith("-")) {
                words.add(arg);
            } else if (arg.equals("--help") || arg.equals("-h")) {
                out.print(USAGE);
                return 0;
            } else if (arg.equals("--json")) {
                json = true;
            } else if (arg.equals("--")) {
                optionsAreOver = true;
            } else {
                return misused(err, "There is no option " + Checks.quoted(arg));
            }
        }
        if (words.isEmpty()) {
            return misused(err, "A command is needed");
        }
        return switch (words.getFirst()) {
            case "doctor" -> words.size() == 1 ? doctor(json, out) : misused(err, "doctor takes only options");
            case "inspect" ->
                words.size() == 2 ? inspect(words.get(1), json, out, err) : misused(err, "inspect takes one file");
            default -> misused(err, "There is no command " + Checks.quoted(words.getFirst()));
        };
    }

    private static int doctor(boolean json, PrintStream out) {
        Diagnosis found = Diagnosis.ofThisMachine();
        out.println(json ? Json.of(DoctorFacts.of(found)) : DoctorText.of(found));
        return 0;
    }

    private static int inspect(String file, boolean json, PrintStream out, PrintStream err) {
        if (!Jdk.HAS_FOREIGN) {
            err.println("inspect is not available: " + Jdk.whyNoForeign("").orElseThrow());
            return FAILED;
        }
        try {
            var report = new FileReport(Path.of(file));
            out.println(json ? Json.of(report.facts()) : report.text());
            return 0;
        } catch (NoSuchFileException e) {
            err.println(Json.printable(file + ": does not exist"));
        } catch (AccessDeniedException e) {
            err.println(Json.printable(file + ": this user may not read it"));
        } catch (IOException | InvalidPathException e) {
            err.println(Json.printable(String.valueOf(e.getMessage())));
        }
        return FAILED;
    }

    private static int misused(PrintStream err, String cause) {
        err.println(Json.printable(cause) + ".");
        err.println();
        err.print(USAGE);
        return MISUSED;
    }
}
