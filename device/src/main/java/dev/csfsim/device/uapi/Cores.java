package dev.csfsim.device.uapi;

/**
 * The cores that a group may use for one kind of work.
 *
 * @param mask the cores allowed, a subset of those present
 * @param max how many of them it may use at once
 */
public record Cores(long mask, int max) {
    /** Every core of the mask at once. */
    public static Cores of(long mask) {
        return new Cores(mask, Long.bitCount(mask));
    }

    /** The lowest {@code max} cores of the mask. */
    public long usable() {
        long usable = mask;
        while (Long.bitCount(usable) > Math.max(max, 0)) {
            usable &= ~Long.highestOneBit(usable);
        }
        return usable;
    }
}
