package dev.csfsim.events;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Armed timers, earliest first, ordered by (time, phase, arming order).
 *
 * <p>A job timeout is cancelled or put off for every job and almost never fires, so neither touches the heap: the
 * entry keeps its old key, and is dropped or moved when it reaches the top.
 */
final class TimerHeap {
    static final int ABSENT = -1;

    private static final int INITIAL_CAPACITY = 64;

    private long[] times = new long[INITIAL_CAPACITY];
    private long[] orders = new long[INITIAL_CAPACITY];
    private Work<?>[] timers = new Work<?>[INITIAL_CAPACITY];
    private int size;

    /** Makes sure that the timer has an entry no later than its due time. */
    void arm(Work<?> timer) {
        int index = timer.heapIndex;
        if (index == ABSENT) {
            if (size == times.length) {
                grow();
            }
            siftUp(size++, timer);
        } else if (isBefore(timer.due, timer.order, index)) {
            siftUp(index, timer);
        }
    }

    /** Removes and returns the earliest live timer, if it is due by the given instant. */
    @Nullable
    Work<?> pollDueBy(long nanos) {
        while (size > 0 && times[0] <= nanos) {
            Work<?> top = timers[0];
            if (top.state != Work.ARMED) {
                removeTop();
            } else if (top.order != orders[0]) {
                siftDown(top, top.due, top.order);
            } else {
                removeTop();
                return top;
            }
        }
        return null;
    }

    private void removeTop() {
        timers[0].heapIndex = ABSENT;
        int last = --size;
        if (last > 0) {
            siftDown(timers[last], times[last], orders[last]);
        }
    }

    private void siftUp(int from, Work<?> timer) {
        long time = timer.due;
        long order = timer.order;
        int index = from;
        while (index > 0) {
            int parent = (index - 1) >>> 1;
            if (!isBefore(time, order, parent)) {
                break;
            }
            put(index, timers[parent], times[parent], orders[parent]);
            index = parent;
        }
        put(index, timer, time, order);
    }

    private void siftDown(Work<?> timer, long time, long order) {
        int index = 0;
        for (int child = 1; child < size; child = 2 * index + 1) {
            int right = child + 1;
            if (right < size && isBefore(times[right], orders[right], child)) {
                child = right;
            }
            if (isBefore(time, order, child)) {
                break;
            }
            put(index, timers[child], times[child], orders[child]);
            index = child;
        }
        put(index, timer, time, order);
    }

    private boolean isBefore(long time, long order, int index) {
        return time < times[index] || (time == times[index] && order < orders[index]);
    }

    private void put(int index, Work<?> timer, long time, long order) {
        times[index] = time;
        orders[index] = order;
        timers[index] = timer;
        timer.heapIndex = index;
    }

    private void grow() {
        times = Arrays.copyOf(times, 2 * size);
        orders = Arrays.copyOf(orders, 2 * size);
        timers = Arrays.copyOf(timers, 2 * size);
    }
}
