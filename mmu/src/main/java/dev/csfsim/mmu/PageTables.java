package dev.csfsim.mmu;

import static dev.csfsim.mmu.Pages.BLOCK_BYTES;

import org.jspecify.annotations.Nullable;

/**
 * A VM's four levels of page tables. Level 3 holds pages; level 2 holds a block wherever the address and the buffer
 * offset are both aligned to one, since buffers are taken to be physically contiguous. A table goes when it empties.
 */
final class PageTables {
    private static final int BLOCK_LEVEL = 2;
    private static final int PAGE_LEVEL = 3;

    private final PageTable root = new PageTable();
    private long tables = 1;

    /** The most tables that mapping a range can add: all of its own below the root. */
    static long worstCaseToMap(long address, long size) {
        long count = 0;
        for (int level = 0; level < PAGE_LEVEL && size > 0; level++) {
            count += ((address + size - 1) >>> shift(level)) - (address >>> shift(level)) + 1;
        }
        return count;
    }

    /** The most tables that unmapping a range can add: one for each block that it cuts. */
    static long worstCaseToUnmap(long address, long size) {
        long end = address + size;
        boolean cutsFirst = !Pages.isAligned(address, BLOCK_BYTES);
        boolean cutsLast = !Pages.isAligned(end, BLOCK_BYTES);
        if (cutsFirst && cutsLast) {
            return address / BLOCK_BYTES == end / BLOCK_BYTES ? 1 : 2;
        }
        return cutsFirst || cutsLast ? 1 : 0;
    }

    /** How many tables there are, the root among them. */
    long count() {
        return tables;
    }

    /** The leaf that translates an address, if any. */
    @Nullable
    Mapping leafAt(long address) {
        Object entry = root;
        for (int level = 0; entry instanceof PageTable table; level++) {
            entry = table.get(index(address, level));
        }
        return (Mapping) entry;
    }

    /** The level at which a walk for the address ends, on a leaf or on an invalid entry. */
    int lastLevel(long address) {
        PageTable table = root;
        int level = 0;
        while (table.get(index(address, level)) instanceof PageTable next) {
            table = next;
            level++;
        }
        return level;
    }

    /** Writes the entries of a range that has none. */
    void map(Mapping mapping) {
        fill(root, 0, mapping.address(), mapping.end(), mapping);
    }

    /** Removes every entry in a range; the rest of a block that it cuts stays mapped, as pages. False if it had none. */
    boolean unmap(long from, long to) {
        return clear(root, 0, from, to);
    }

    private void fill(PageTable table, int level, long from, long to, Mapping leaf) {
        long at = from;
        while (at < to) {
            long next = Math.min(to, entryEnd(at, level));
            int index = index(at, level);
            boolean block =
                    level == BLOCK_LEVEL && next - at == BLOCK_BYTES && Pages.isAligned(leaf.offsetOf(at), BLOCK_BYTES);
            if (block || level == PAGE_LEVEL) {
                table.set(index, leaf);
            } else {
                PageTable child = table.get(index) instanceof PageTable existing ? existing : addTable(table, index);
                fill(child, level + 1, at, next, leaf);
            }
            at = next;
        }
    }

    private boolean clear(PageTable table, int level, long from, long to) {
        boolean found = false;
        long at = from;
        while (at < to && !table.isEmpty()) {
            long next = Math.min(to, entryEnd(at, level));
            int index = index(at, level);
            Object entry = table.get(index);
            if (entry instanceof Mapping block && next - at < 1L << shift(level)) {
                entry = split(table, index, block);
            }
            if (entry instanceof PageTable child) {
                found |= clear(child, level + 1, at, next);
                if (child.isEmpty()) {
                    table.set(index, null);
                    tables--;
                }
            } else if (entry != null) {
                table.set(index, null);
                found = true;
            }
            at = next;
        }
        return found;
    }

    private PageTable split(PageTable parent, int index, Mapping block) {
        PageTable pages = addTable(parent, index);
        for (int page = 0; page < PageTable.ENTRIES; page++) {
            pages.set(page, block);
        }
        return pages;
    }

    private PageTable addTable(PageTable parent, int index) {
        PageTable table = new PageTable();
        parent.set(index, table);
        tables++;
        return table;
    }

    private static int shift(int level) {
        return 39 - 9 * level;
    }

    private static int index(long address, int level) {
        return (int) (address >>> shift(level)) & (PageTable.ENTRIES - 1);
    }

    static long entryEnd(long address, int level) {
        return ((address >>> shift(level)) + 1) << shift(level);
    }
}
