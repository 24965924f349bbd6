package dev.csfsim.workloads.run;

import dev.csfsim.device.Device;
import java.util.List;

/**
 * What is known of a run only at its end.
 *
 * @param device the device as the run left it, with its counters, log and dumps
 * @param arrivalsEndNanos when requests stopped arriving: the duration, or a trace's last row
 * @param gpuWindowNanos the length of the span that {@link ClientUse#gpuNanos()} covers
 * @param gpuBusyNanos the time within that span in which any stream executed
 * @param uses one entry for each of the roster's clients
 */
public record RunSummary(
        Roster roster,
        Device device,
        long simulatedNanos,
        long arrivalsEndNanos,
        long gpuWindowNanos,
        long gpuBusyNanos,
        long events,
        JobCounts jobs,
        List<ClientUse> uses,
        List<String> warnings) {

    /** Jobs by their end; a refused submit counts as submitted and failed. */
    public record JobCounts(long submitted, long ok, long failed, long unfinished) {}

    /**
     * What a client's processes used between them.
     *
     * @param gpuNanos GPU work between warm-up and duration, or in the whole run with a trace
     * @param groupsLost how many of its groups the driver ended
     */
    public record ClientUse(long gpuNanos, long peakMemoryBytes, int groupsLost) {}
}
