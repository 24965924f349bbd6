package dev.csfsim.traces;

import dev.csfsim.firmware.Engine;
import java.util.Objects;

/** A view of one row of a {@link Trace} at a time. It allocates nothing as it moves, and belongs to one thread. */
public final class TraceCursor {
    /** What {@link #deadlineNanos()} gives for a job without a deadline. */
    public static final long NO_DEADLINE = -1;

    private final Rows rows;
    private final Lanes lanes;
    private int row = -1;
    private long shape;
    private long submitNanos;

    TraceCursor(Rows rows, Lanes lanes) {
        this.rows = rows;
        this.lanes = lanes;
    }

    /** Moves to the next row, or returns false at the end. */
    public boolean next() {
        if (row + 1 >= rows.size()) {
            return false;
        }
        seek(row + 1);
        return true;
    }

    /** Moves to any row, in constant time. */
    public void seek(int target) {
        row = Objects.checkIndex(target, rows.size());
        shape = rows.shape(target);
        submitNanos = rows.submitNanos(target);
    }

    /** The row's number, from 0. */
    public int row() {
        return row;
    }

    /** The job's id, as a new string. {@link JobTraceWriter} copies ids without making one. */
    public String id() {
        return rows.ids().text(rows.idKey(row));
    }

    public long submitNanos() {
        return submitNanos;
    }

    /** An index into {@link Trace#clients()}. */
    public int client() {
        return lanes.groups().get(group()).client();
    }

    /** An index into {@link Trace#groups()}. */
    public int group() {
        return lanes.indexOf(Shape.group(shape));
    }

    public int queue() {
        return Shape.queue(shape);
    }

    public Engine engine() {
        return Shape.engine(shape);
    }

    public JobFault fault() {
        return Shape.fault(shape);
    }

    public long durationNanos() {
        return rows.durationNanos(row);
    }

    /** The time that the job has from its submission, or {@link #NO_DEADLINE}. */
    public long deadlineNanos() {
        return rows.deadlineNanos(row);
    }

    public int dependencyCount() {
        return Shape.dependencies(shape);
    }

    /** The row of a job that this one waits for: always an earlier row. They come as the file lists them. */
    public int dependencyRow(int index) {
        return (int) rows.dependency(row, index);
    }

    public int dependencyGroup(int index) {
        return lanes.indexOf(Shape.group(rows.shape(dependencyRow(index))));
    }

    public int dependencyQueue(int index) {
        return Shape.queue(rows.shape(dependencyRow(index)));
    }

    Rows rows() {
        return rows;
    }
}
