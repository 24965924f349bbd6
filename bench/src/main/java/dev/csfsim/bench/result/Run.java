package dev.csfsim.bench.result;

import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * One simulation with all that was recorded.
 *
 * @param result the figures
 * @param histograms each client's latencies in nanoseconds, in the order of the result's clients
 * @param history how the run went over time; empty unless it was asked for
 */
public record Run(RunResult result, List<Histogram> histograms, History history) {
    /** Returns the latencies of the named client, in nanoseconds. */
    public Histogram histogram(String client) {
        return histograms.get(result.clients().indexOf(result.client(client)));
    }
}
