package io.fenceline.internal.base;

/** What every builder checks. */
public final class Checks {
    private static final int MAX_QUOTED = 80;

    private Checks() {}

    public static void requireRange(String option, long value, long least, long most) {
        if (value < least || value > most) {
            throw outOfRange(option, value, least, most);
        }
    }

    public static IllegalArgumentException outOfRange(String option, long value, long least, long most) {
        return new IllegalArgumentException(option + " must be from " + least + " to " + most + ", but is " + value);
    }

    /** A user's text for a message: in quotes, and only its start if it is long. */
    public static String quoted(String text) {
        return '"' + shortened(text) + '"';
    }

    public static String shortened(String text) {
        return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    }
}
