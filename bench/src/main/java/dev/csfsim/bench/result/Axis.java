package dev.csfsim.bench.result;

import java.util.List;

/** A scenario key that a sweep varies, and its values. */
public record Axis(String key, List<String> values) {
    /** Copies the values. */
    public Axis {
        values = List.copyOf(values);
    }
}
