package dev.csfsim.traces.store;

/** A hash table from longs to row numbers, for more keys than the heap holds. */
public final class LongIndex {
    public static final int ABSENT = -1;

    private final LongColumn cells;
    private final int bits;

    /** A table for at most {@code capacity} keys. */
    public LongIndex(Storage storage, int capacity) {
        cells = storage.column();
        bits = Long.SIZE - Long.numberOfLeadingZeros(capacity + capacity / 2L + 1);
    }

    public int get(long key) {
        return (int) cells.get(2 * slotOf(key) + 1) - 1;
    }

    /** Returns the row that the key had already, or {@link #ABSENT} if it now has this one. */
    public int putIfAbsent(long key, int row) {
        long slot = slotOf(key);
        int before = (int) cells.get(2 * slot + 1) - 1;
        if (before == ABSENT) {
            cells.set(2 * slot, key);
            cells.set(2 * slot + 1, row + 1L);
        }
        return before;
    }

    public void put(long key, int row) {
        long slot = slotOf(key);
        cells.set(2 * slot, key);
        cells.set(2 * slot + 1, row + 1L);
    }

    private long slotOf(long key) {
        long slot = (key * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - bits);
        while (cells.get(2 * slot + 1) != 0 && cells.get(2 * slot) != key) {
            slot = (slot + 1) & ((1L << bits) - 1);
        }
        return slot;
    }
}
