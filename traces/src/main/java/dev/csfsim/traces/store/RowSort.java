package dev.csfsim.traces.store;

import java.util.function.IntBinaryOperator;

/** A stable merge sort of row numbers, for more rows than the heap holds. */
public final class RowSort {
    private RowSort() {}

    /** The numbers from 0 to {@code size - 1}, in the order that {@code comparison} gives them. */
    public static LongColumn order(Storage storage, int size, IntBinaryOperator comparison) {
        LongColumn rows = storage.column();
        for (int row = 0; row < size; row++) {
            rows.set(row, row);
        }
        sort(rows, storage.column(), 0, size, comparison);
        return rows;
    }

    private static void sort(LongColumn rows, LongColumn spare, int from, int to, IntBinaryOperator comparison) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(rows, spare, from, middle, comparison);
        sort(rows, spare, middle, to, comparison);

        // Captures are nearly in order, so only the rows around the seam have to move.
        int firstOfRight = (int) rows.get(middle);
        int start = middle;
        while (start > from && comparison.applyAsInt((int) rows.get(start - 1), firstOfRight) > 0) {
            start--;
        }
        int moved = middle - start;
        for (int i = 0; i < moved; i++) {
            spare.set(i, rows.get(start + i));
        }
        int left = 0;
        int right = middle;
        for (int next = start; left < moved; next++) {
            boolean takeRight = right < to && comparison.applyAsInt((int) spare.get(left), (int) rows.get(right)) > 0;
            rows.set(next, takeRight ? rows.get(right++) : spare.get(left++));
        }
    }
}
