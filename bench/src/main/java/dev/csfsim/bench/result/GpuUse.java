package dev.csfsim.bench.result;

import java.util.List;

/**
 * How the GPU was used.
 *
 * @param utilisation the part of the measured window in which any job ran, from 0 to 1
 * @param asleepNs the time that the GPU was powered off, over the whole run
 * @param clocks the time awake at each clock, over the whole run
 */
public record GpuUse(double utilisation, long asleepNs, List<AtClock> clocks) {
    /** The time spent at one clock. */
    public record AtClock(long hz, long timeNs) {}
}
