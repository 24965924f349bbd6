package dev.csfsim.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cell for each interval of a run whose length is not known beforehand. When the cells run out,
 * neighbours merge and the interval doubles.
 */
public final class Intervals<T> {
    private final List<@Nullable T> cells;
    private final Supplier<T> empty;
    private final BiConsumer<T, T> absorb;
    private long widthNanos;

    /** {@code absorb} adds its second cell, the later one, to its first. */
    Intervals(int count, long widthNanos, Supplier<T> empty, BiConsumer<T, T> absorb) {
        this.cells = new ArrayList<>(Collections.<@Nullable T>nCopies(count, null));
        this.widthNanos = widthNanos;
        this.empty = empty;
        this.absorb = absorb;
    }

    T at(long nanos) {
        while (nanos / widthNanos >= cells.size()) {
            widen();
        }
        int index = (int) (nanos / widthNanos);
        T cell = cells.get(index);
        if (cell == null) {
            cell = empty.get();
            cells.set(index, cell);
        }
        return cell;
    }

    /** Returns the cells that were used, in time order. */
    public List<Interval<T>> used() {
        List<Interval<T>> used = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            T cell = cells.get(i);
            if (cell != null) {
                used.add(new Interval<>(i * widthNanos, (i + 1) * widthNanos, cell));
            }
        }
        return used;
    }

    private void widen() {
        for (int i = 0; i < cells.size(); i++) {
            T cell = cells.set(i, null);
            T earlier = cells.get(i / 2);
            if (earlier == null) {
                cells.set(i / 2, cell);
            } else if (cell != null) {
                absorb.accept(earlier, cell);
            }
        }
        widthNanos *= 2;
    }

    /** One cell and the time that it covers. */
    public record Interval<T>(long startNanos, long endNanos, T cell) {}
}
