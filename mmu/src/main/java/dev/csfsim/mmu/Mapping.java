package dev.csfsim.mmu;

/**
 * A range of GPU addresses that shows part of a buffer.
 *
 * @param offset where in the buffer the range starts
 * @param flags bits of {@link MapFlags}
 */
public record Mapping(long address, long size, Buffer buffer, long offset, int flags) {
    /** The first address after the range. */
    public long end() {
        return address + size;
    }

    /** Where in the buffer an address of this range falls. */
    public long offsetOf(long gpuAddress) {
        return offset + (gpuAddress - address);
    }

    Mapping slice(long from, long to) {
        return new Mapping(from, to - from, buffer, offsetOf(from), flags);
    }
}
