package dev.csfsim.base;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Immutable values for some {@link Setting}s, by key. Every other setting has its fallback. */
public final class Settings {
    public static final Settings EMPTY = new Settings(Map.of());

    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = values;
    }

    @SuppressWarnings("unchecked") // Only with() stores a value, and it takes a T.
    public <T> T get(Setting<T> setting) {
        return (T) values.getOrDefault(setting.key(), setting.fallback());
    }

    /** Whether the setting was given a value. */
    public boolean has(Setting<?> setting) {
        return values.containsKey(setting.key());
    }

    public <T> Settings with(Setting<T> setting, T value) {
        var changed = new TreeMap<String, Object>(values);
        changed.put(setting.key(), value);
        return new Settings(changed);
    }

    /** Parses the value first, and so may throw {@link BadValueException}. */
    public <T> Settings withText(Setting<T> setting, String text) {
        return with(setting, setting.type().parse(text));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
