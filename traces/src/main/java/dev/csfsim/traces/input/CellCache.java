package dev.csfsim.traces.input;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers what the bytes in some columns meant, since a long table repeats a few names over and over. */
public final class CellCache<T> {
    private static final int MAX_SLOTS = 1 << 16;
    private static final int MAX_KEY_BYTES = 256;

    private final Table table;
    private final int[] columns;
    private final Supplier<T> meaning;
    private final byte[] key = new byte[MAX_KEY_BYTES];
    private @Nullable Entry<T>[] slots = newSlots(64);
    private int size;

    private static final class Entry<T> {
        final byte[] key;
        final T value;

        Entry(byte[] key, T value) {
            this.key = key;
            this.value = value;
        }
    }

    /** {@code meaning} works it out from the table's current row, and must give the same when asked again. */
    public CellCache(Table table, Supplier<T> meaning, int... columns) {
        this.table = table;
        this.meaning = meaning;
        this.columns = Arrays.stream(columns).filter(column -> column >= 0).toArray();
    }

    /** The meaning of the current row's cells. */
    public T get() {
        int length = 0;
        int hash = 0;
        byte[] bytes = table.bytes();
        for (int column : columns) {
            int count = table.isEmpty(column) ? 0 : table.end(column) - table.start(column);
            if (length + count >= MAX_KEY_BYTES) {
                return meaning.get();
            }
            key[length++] = (byte) count;
            for (int i = 0; i < count; i++) {
                byte b = bytes[table.start(column) + i];
                key[length++] = b;
                hash = (hash + b) * 0x9E37_79B1;
            }
        }
        for (int slot = hash >>> 16; ; slot++) {
            Entry<T> entry = slots[slot & (slots.length - 1)];
            if (entry == null) {
                return add(slot & (slots.length - 1), length);
            }
            if (Arrays.equals(entry.key, 0, entry.key.length, key, 0, length)) {
                return entry.value;
            }
        }
    }

    private T add(int slot, int length) {
        T value = meaning.get();
        slots[slot] = new Entry<>(Arrays.copyOf(key, length), value);
        if (++size > slots.length / 2) {
            // Starting afresh bounds the memory, and costs less code than moving the entries.
            slots = newSlots(Math.min(MAX_SLOTS, 4 * slots.length));
            size = 0;
        }
        return value;
    }

    @SuppressWarnings("unchecked")
    private static <T> @Nullable Entry<T>[] newSlots(int count) {
        return (Entry<T>[]) new Entry<?>[count];
    }
}
