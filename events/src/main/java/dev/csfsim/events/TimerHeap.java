package dev.csfsim.events;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Armed timers, earliest first, ordered by (time, phase, arming order).
 *
 * <p>A job timeout is cancelled or put off for every job and almost never fires, so neither touches the heap: the
 * entry keeps its old key, and is dropped or moved when it reaches the top.
 *
 * <p>Most handlers arm another timer, so the top stays vacant after a poll, and the next timer sinks from there: one
 * pass in place of two. Entries name their timers by number, since moving a reference costs a collector barrier.
 */
final class TimerHeap {
    static final int ABSENT = -1;

    private static final int INITIAL_CAPACITY = 64;

    // By position in the heap. The numbers past the last entry are those not in use.
    private long[] times = new long[0];
    private int[] numbers = new int[0];

    // By number.
    private long[] orders = new long[0];
    private int[] positions = new int[0];
    private Work<?>[] timers = new Work<?>[0];

    /** Counts a vacant top too. */
    private int size;

    private boolean topIsVacant;

    /** Makes sure that the timer has an entry no later than its due time. */
    void arm(Work<?> timer) {
        int number = timer.heapNumber;
        if (number == ABSENT) {
            insert(timer);
            return;
        }
        long entryTime = times[positions[number]];
        if (timer.due < entryTime || (timer.due == entryTime && timer.order < orders[number])) {
            fillTop();
            orders[number] = timer.order;
            siftUp(positions[number], number, timer.due);
        }
    }

    /** Removes and returns the earliest live timer, if it is due by the given instant. */
    @Nullable
    Work<?> pollDueBy(long nanos) {
        if (topIsVacant && !isDue(1, nanos) && !isDue(2, nanos)) {
            return null;
        }
        for (fillTop(); isDue(0, nanos); fillTop()) {
            int number = numbers[0];
            Work<?> top = timers[number];
            if (top.state == Work.ARMED && top.order != orders[number]) {
                orders[number] = top.order;
                siftDown(number, top.due);
                continue;
            }
            top.heapNumber = ABSENT;
            topIsVacant = true;
            if (top.state == Work.ARMED) {
                return top;
            }
        }
        return null;
    }

    private boolean isDue(int position, long nanos) {
        return position < size && times[position] <= nanos;
    }

    private void insert(Work<?> timer) {
        if (size == times.length) {
            grow();
        }
        int number = numbers[topIsVacant ? 0 : size];
        timers[number] = timer;
        orders[number] = timer.order;
        timer.heapNumber = number;
        if (topIsVacant) {
            topIsVacant = false;
            siftDown(number, timer.due);
        } else {
            siftUp(size++, number, timer.due);
        }
    }

    private void fillTop() {
        if (topIsVacant) {
            topIsVacant = false;
            int unused = numbers[0];
            size--;
            siftDown(numbers[size], times[size]);
            numbers[size] = unused;
        }
    }

    private void siftUp(int from, int number, long time) {
        int position = from;
        while (position > 0) {
            int parent = (position - 1) >>> 1;
            if (!isBefore(time, number, parent)) {
                break;
            }
            put(position, numbers[parent], times[parent]);
            position = parent;
        }
        put(position, number, time);
    }

    private void siftDown(int number, long time) {
        int position = 0;
        for (int left = 1; left < size; left = 2 * position + 1) {
            int child = left + 1 < size ? earlierOfTwo(left) : left;
            if (isBefore(time, number, child)) {
                break;
            }
            put(position, numbers[child], times[child]);
            position = child;
        }
        put(position, number, time);
    }

    /** Which sibling is earlier cannot be predicted, so the sign of the difference chooses, and not a branch. */
    private int earlierOfTwo(int left) {
        long difference = times[left + 1] - times[left];
        if (difference == 0) {
            return orders[numbers[left + 1]] < orders[numbers[left]] ? left + 1 : left;
        }
        return left + (int) (difference >>> (Long.SIZE - 1));
    }

    private boolean isBefore(long time, int number, int position) {
        return time < times[position] || (time == times[position] && orders[number] < orders[numbers[position]]);
    }

    private void put(int position, int number, long time) {
        times[position] = time;
        numbers[position] = number;
        positions[number] = position;
    }

    private void grow() {
        int capacity = Math.max(INITIAL_CAPACITY, 2 * size);
        times = Arrays.copyOf(times, capacity);
        numbers = Arrays.copyOf(numbers, capacity);
        orders = Arrays.copyOf(orders, capacity);
        positions = Arrays.copyOf(positions, capacity);
        timers = Arrays.copyOf(timers, capacity);
        for (int number = size; number < capacity; number++) {
            numbers[number] = number;
        }
    }
}
