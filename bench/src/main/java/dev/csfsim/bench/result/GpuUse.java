package dev.csfsim.bench.result;

import java.util.List;

/**
 * How the GPU was used.
 *
 * @param utilisation the part of the measured window in which any job ran, from 0 to 1
 * @param idleInBacklog in an overloaded run, the part of the time in which no job ran while requests piled up; else 0
 * @param asleepNs the time that the GPU was powered off, over the whole run; for a trace, since its first request
 * @param clocks the time awake at each clock, over the same time
 */
public record GpuUse(double utilisation, double idleInBacklog, long asleepNs, List<AtClock> clocks) {
    /** Switches and interrupts idle even a saturated GPU, but for less than this. */
    private static final double MOST_IDLE_WHEN_SATURATED = 0.2;

    /** Tells whether requests piled up because they were kept from an idle GPU, and not because it was too slow. */
    public boolean heldBack() {
        return idleInBacklog > MOST_IDLE_WHEN_SATURATED;
    }

    /** The time spent at one clock. */
    public record AtClock(long hz, long timeNs) {}
}
