package io.fenceline.internal.base;

/** The system properties that more than one part of the library reads. */
public final class Settings {
    public static final String ENGINE_PROPERTY = "fenceline.engine";

    private Settings() {}

    /** Empty if none is named. */
    public static String engineName() {
        return System.getProperty(ENGINE_PROPERTY, "").strip();
    }
}
