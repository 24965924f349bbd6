package dev.csfsim.bench.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run went over time. Its size is bounded however long the run was.
 *
 * @param latency each client's latencies by the time they were due, in the result's order
 * @param clockHz the GPU's clock; 0 while it sleeps
 * @param heapBytes the size of all tiler heaps together
 * @param slowest who held the GPU around the slowest request
 */
public record History(
        List<List<LatencyPoint>> latency,
        List<Point> clockHz,
        List<Point> heapBytes,
        @Nullable Closeup slowest) {
    /** The history of a run that recorded none. */
    public static final History EMPTY = new History(List.of(), List.of(), List.of(), null);

    /** The requests that were due in one interval, which starts at {@code atNs}. */
    public record LatencyPoint(long atNs, long requests, double meanNs, long maxNs) {}

    /** A value that holds from {@code atNs} until the next point. */
    public record Point(long atNs, long value) {}

    /**
     * The slots and engines around one request.
     *
     * @param client whose request it was
     * @param request its number, from 1
     * @param dueNs when it was due
     * @param endNs when it ended
     * @param fromNs the start of the window
     * @param toNs the end of the window
     * @param tracks the slots, then the engines
     * @param truncated whether the window was shortened to keep the number of spans small
     */
    public record Closeup(
            String client,
            long request,
            long dueNs,
            long endNs,
            long fromNs,
            long toNs,
            List<Track> tracks,
            boolean truncated) {}

    /** A slot or an engine, with those who held it in time order. */
    public record Track(String name, List<Span> spans) {}

    /** A stretch of time for which a client held a slot or an engine. */
    public record Span(String client, long startNs, long endNs) {}
}
