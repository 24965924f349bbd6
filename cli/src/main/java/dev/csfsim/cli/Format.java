package dev.csfsim.cli;

import java.util.Locale;

/** What stdout holds. */
enum Format {
    TABLE,
    JSON,
    CSV,
    MARKDOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
