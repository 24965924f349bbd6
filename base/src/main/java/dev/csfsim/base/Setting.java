package dev.csfsim.base;

/** A named value that a scenario, {@code --set} or {@code --vary} can replace. */
public record Setting<T>(String key, ValueType<T> type, T fallback, String description) {
    /** The value that these settings give this one, as a user would write it. */
    public String textIn(Settings settings) {
        return type.format(settings.get(this));
    }
}
