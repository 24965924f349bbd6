package dev.csfsim.mmu;

import org.jspecify.annotations.Nullable;

/**
 * One table of 512 entries. An entry is invalid (null), a table of the next level, or a leaf: the {@link Mapping}
 * that it was written for. Entries are stored in strips made on first use, since most tables hold only a few and a run
 * may have thousands of VMs.
 */
final class PageTable {
    static final int ENTRIES = 512;
    private static final int STRIP = 32;

    private final @Nullable Object[] @Nullable [] strips = new Object[ENTRIES / STRIP][];
    private int validEntries;

    @Nullable
    Object get(int index) {
        @Nullable Object[] strip = strips[index / STRIP];
        return strip == null ? null : strip[index % STRIP];
    }

    void set(int index, @Nullable Object entry) {
        @Nullable Object[] strip = strips[index / STRIP];
        if (strip == null) {
            strip = new Object[STRIP];
            strips[index / STRIP] = strip;
        }
        if (strip[index % STRIP] != null) {
            validEntries--;
        }
        if (entry != null) {
            validEntries++;
        }
        strip[index % STRIP] = entry;
    }

    boolean isEmpty() {
        return validEntries == 0;
    }
}
