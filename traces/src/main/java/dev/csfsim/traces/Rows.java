package dev.csfsim.traces;

import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.Storage;

/**
 * The jobs of a trace, by column. Ids, lines and deadlines are kept as their difference from the usual value, so most
 * traces take 24 bytes a job. A dependency is an id's key until {@link Linker} makes it a row number.
 */
final class Rows {
    private final Ids ids;
    private final LongColumn submits;
    private final LongColumn durations;
    private final LongColumn shapes;
    private final LongColumn deadlines;
    private final LongColumn idKeys;
    private final LongColumn lines;
    private final LongColumn firstDependencies;
    private final LongColumn dependencies;
    private int size;
    private long dependencyTotal;
    private long gpuNanos;
    private long originNanos;

    Rows(Storage storage, Ids ids) {
        this.ids = ids;
        submits = storage.column();
        durations = storage.column();
        shapes = storage.column();
        deadlines = storage.column();
        idKeys = storage.column();
        lines = storage.column();
        firstDependencies = storage.column();
        dependencies = storage.column();
    }

    void add(long submitNanos, long durationNanos, long shape) {
        submits.set(size, submitNanos);
        durations.set(size, durationNanos);
        shapes.set(size, shape);
        gpuNanos += durationNanos;
        size++;
    }

    /** Adds a dependency to the newest row. */
    void addDependency(long key) {
        int row = size - 1;
        long shape = shapes.get(row);
        if (Shape.dependencies(shape) == 0) {
            firstDependencies.set(row, dependencyTotal);
        }
        shapes.set(row, shape + Shape.ONE_DEPENDENCY);
        dependencies.set(dependencyTotal++, key);
    }

    void addCopy(Rows from, int row) {
        long shape = from.shape(row);
        add(from.submitNanos(row), from.durationNanos(row), Shape.withoutDependencies(shape));
        setIdKey(size - 1, from.idKey(row));
        setLine(size - 1, from.line(row));
        setDeadline(size - 1, from.deadlineNanos(row));
        for (int i = 0; i < Shape.dependencies(shape); i++) {
            addDependency(from.dependency(row, i));
        }
    }

    void startAtZero() {
        originNanos = submits.get(0);
    }

    void setIdKey(int row, long key) {
        idKeys.set(row, key - (row + 1));
    }

    void setLine(int row, int line) {
        lines.set(row, line - (row + 2L));
    }

    void setDeadline(int row, long nanos) {
        deadlines.set(row, nanos - TraceCursor.NO_DEADLINE);
    }

    void setDependency(int row, int index, long value) {
        dependencies.set(firstDependencies.get(row) + index, value);
    }

    Ids ids() {
        return ids;
    }

    int size() {
        return size;
    }

    long gpuNanos() {
        return gpuNanos;
    }

    long submitNanos(int row) {
        return submits.get(row) - originNanos;
    }

    long durationNanos(int row) {
        return durations.get(row);
    }

    long shape(int row) {
        return shapes.get(row);
    }

    long deadlineNanos(int row) {
        return deadlines.get(row) + TraceCursor.NO_DEADLINE;
    }

    long idKey(int row) {
        return idKeys.get(row) + row + 1;
    }

    int line(int row) {
        return (int) (lines.get(row) + row + 2);
    }

    long dependency(int row, int index) {
        return dependencies.get(firstDependencies.get(row) + index);
    }
}
