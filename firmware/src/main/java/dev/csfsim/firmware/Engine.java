package dev.csfsim.firmware;

import java.util.Locale;

/** What a step of a job runs on. */
public enum Engine {
    TILER,
    FRAGMENT,
    COMPUTE,
    /** The command stream alone, with no shader core. */
    STREAM;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** The name in scenarios, traces and results. */
    public String key() {
        return key;
    }
}
