package dev.csfsim.traces.capture;

import dev.csfsim.traces.TraceBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers a capture's threads, rings or streams from 0 as they turn up, so that a column can hold them. */
public final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    public Numbering() {}

    public int numberOf(T value) {
        Integer known = numbers.get(value);
        if (known != null) {
            return known;
        }
        if (values.size() == TraceBuilder.MAX_GROUPS) {
            throw QueueLayout.tooManyQueues();
        }
        numbers.put(value, values.size());
        values.add(value);
        return values.size() - 1;
    }

    public T get(long number) {
        return values.get((int) number);
    }

    public int size() {
        return values.size();
    }
}
