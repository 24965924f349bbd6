package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.History;
import dev.csfsim.bench.stats.Histograms;
import dev.csfsim.device.Device;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Records latency, clock and heap over time. The more clients, the fewer intervals each gets. */
public final class HistoryRecorder implements RunObserver, Tracer {
    private static final int POINTS_IN_ALL = 8192;
    private static final int POINTS_A_CLIENT = 512;
    private static final int HISTOGRAMS_IN_ALL = 512;
    private static final int HISTOGRAMS_A_CLIENT = 64;
    private static final long MILLISECOND = 1_000_000;

    private final List<Intervals<Cell>> latencies = new ArrayList<>();
    private final List<Intervals<Histogram>> histograms = new ArrayList<>();
    private final StepSeries clock = new StepSeries();
    private final StepSeries heap = new StepSeries();
    private final Map<Integer, Long> heapOfProcess = new HashMap<>();
    private long heapBytes;

    /** Starts with nothing recorded. */
    public HistoryRecorder() {}

    @Override
    public void started(Roster roster, Device device) {
        int clients = roster.clients().size();
        for (int i = 0; i < clients; i++) {
            int points = Math.max(4, Math.min(POINTS_A_CLIENT, POINTS_IN_ALL / clients));
            int logged = Math.max(1, Math.min(HISTOGRAMS_A_CLIENT, HISTOGRAMS_IN_ALL / clients));
            latencies.add(new Intervals<>(points, MILLISECOND, Cell::new, Cell::absorb));
            histograms.add(new Intervals<>(
                    logged, 1000 * MILLISECOND, () -> Histograms.oneOf(HISTOGRAMS_IN_ALL), Histogram::add));
        }
    }

    @Override
    public void requestEnded(Request request) {
        if (request.measured() && !request.refused()) {
            latencies.get(request.client()).at(request.dueNanos()).add(request.latencyNanos());
            histograms.get(request.client()).at(request.dueNanos()).recordValue(request.latencyNanos());
        }
    }

    @Override
    public void clock(long now, long hertz) {
        clock.set(now, hertz);
    }

    @Override
    public void heapSize(long now, int client, long bytes) {
        heapBytes += bytes - heapOfProcess.getOrDefault(client, 0L);
        heapOfProcess.put(client, bytes);
        heap.set(now, heapBytes);
    }

    /** Returns one client's latencies, in a histogram for each interval in which any was due. */
    public List<Intervals.Interval<Histogram>> intervals(int client) {
        return histograms.get(client).used();
    }

    /** Returns what was recorded. */
    public History history(History.@Nullable Closeup slowest) {
        List<List<History.LatencyPoint>> series = new ArrayList<>();
        for (Intervals<Cell> client : latencies) {
            series.add(client.used().stream()
                    .map(interval -> interval.cell().point(interval.startNanos()))
                    .toList());
        }
        return new History(List.copyOf(series), clock.points(), heap.points(), slowest);
    }

    private static final class Cell {
        private long requests;
        private double sum;
        private long max;

        void add(long latency) {
            requests++;
            sum += (double) latency;
            max = Math.max(max, latency);
        }

        void absorb(Cell other) {
            requests += other.requests;
            sum += other.sum;
            max = Math.max(max, other.max);
        }

        History.LatencyPoint point(long atNanos) {
            return new History.LatencyPoint(atNanos, requests, sum / (double) requests, max);
        }
    }
}
