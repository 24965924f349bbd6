package dev.csfsim.mmu;

/** The two sizes that the page tables can map, and arithmetic on them. */
public final class Pages {
    /** A page: the unit of every buffer, mapping and page table. */
    public static final long PAGE_BYTES = 4096;

    /** A block: 512 pages under one entry of the level above. */
    public static final long BLOCK_BYTES = 2L << 20;

    private Pages() {}

    /** Rounds up to a multiple of {@code unit}, a power of two. */
    public static long alignUp(long value, long unit) {
        return (value + unit - 1) & -unit;
    }

    static boolean isAligned(long value, long unit) {
        return (value & (unit - 1)) == 0;
    }
}
