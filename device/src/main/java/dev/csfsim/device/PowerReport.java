package dev.csfsim.device;

import java.util.List;

/**
 * Where the run's time went. The parts add up to the time simulated.
 *
 * @param clocks time powered at each operating point, slowest first
 */
public record PowerReport(long asleepNanos, List<AtClock> clocks) {
    /** The time spent powered at one clock. */
    public record AtClock(long hz, long nanos) {}

    public PowerReport {
        clocks = List.copyOf(clocks);
    }
}
