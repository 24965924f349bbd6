package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.History;
import dev.csfsim.bench.stats.Histograms;
import dev.csfsim.device.Device;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.workloads.run.Outcome;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Records latency, losses, load, clock and heap over time. The more clients, the fewer intervals each gets. */
public final class HistoryRecorder implements RunObserver, Tracer {
    private static final int POINTS_IN_ALL = 8192;
    private static final int POINTS_A_CLIENT = 512;
    private static final int BUSY_POINTS = 256;
    private static final int HISTOGRAMS_IN_ALL = 512;
    private static final int HISTOGRAMS_A_CLIENT = 64;
    private static final long MILLISECOND = 1_000_000;

    private final List<Intervals<Cell>> latencies = new ArrayList<>();
    private final List<Intervals<Histogram>> histograms = new ArrayList<>();
    private final StepSeries clock = new StepSeries();
    private final StepSeries heap = new StepSeries();
    private final Map<Integer, Long> heapOfProcess = new HashMap<>();
    private final Intervals<Sample> busy = new Intervals<>(BUSY_POINTS, MILLISECOND, Sample::new, Sample::absorb);
    private IntUnaryOperator clientOf = process -> 0;
    private Supplier<History.Point> busyNow = () -> new History.Point(0, 0);
    private long[] inFlight = new long[0];
    private boolean measuring;
    private long heapBytes;

    /** Starts with nothing recorded. */
    public HistoryRecorder() {}

    @Override
    public void started(Roster roster, Device device) {
        int clients = roster.clients().size();
        clientOf = roster::clientOf;
        inFlight = new long[clients];
        busyNow = () -> new History.Point(device.board().now(), device.busyNanos());
        for (int i = 0; i < clients; i++) {
            int points = Math.max(4, Math.min(POINTS_A_CLIENT, POINTS_IN_ALL / clients));
            int logged = Math.max(1, Math.min(HISTOGRAMS_A_CLIENT, HISTOGRAMS_IN_ALL / clients));
            latencies.add(new Intervals<>(points, MILLISECOND, Cell::new, Cell::absorb));
            histograms.add(new Intervals<>(
                    logged, 1000 * MILLISECOND, () -> Histograms.oneOf(HISTOGRAMS_IN_ALL), Histogram::add));
        }
    }

    @Override
    public void windowOpened() {
        measuring = true;
    }

    @Override
    public void requestDue(Request request) {
        inFlight[request.client()]++;
        if (request.measured()) {
            Cell cell = latencies.get(request.client()).at(request.dueNanos());
            cell.backlog = Math.max(cell.backlog, inFlight[request.client()]);
        }
        sampleBusy();
    }

    @Override
    public void vsync(int process, long nowNanos, long shownDueNanos, long periods) {
        if (shownDueNanos < 0 && measuring) {
            latencies.get(clientOf.applyAsInt(process)).at(nowNanos).repeatedFrames++;
        }
    }

    private void sampleBusy() {
        History.Point point = busyNow.get();
        busy.at(point.atNs()).latest = point;
    }

    @Override
    public void requestEnded(Request request) {
        inFlight[request.client()]--;
        sampleBusy();
        if (request.measured()) {
            latencies.get(request.client()).at(request.dueNanos()).add(request);
        }
        if (request.measured() && !request.refused()) {
            histograms.get(request.client()).at(request.dueNanos()).recordValue(request.latencyNanos());
        }
    }

    @Override
    public void clock(long now, long hertz) {
        clock.set(now, hertz);
    }

    @Override
    public void heapSize(long now, int process, long bytes) {
        heapBytes += bytes - heapOfProcess.getOrDefault(process, 0L);
        heapOfProcess.put(process, bytes);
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
        return new History(
                List.copyOf(series),
                clock.points(),
                heap.points(),
                slowest,
                busy.used().stream().map(interval -> interval.cell().latest).toList());
    }

    private static final class Sample {
        History.Point latest = new History.Point(0, 0);

        void absorb(Sample later) {
            latest = later.latest;
        }
    }

    private static final class Cell {
        private long requests;
        private double sum;
        private long max;
        private long late;
        private long lost;
        long repeatedFrames;
        long backlog;

        void add(Request request) {
            boolean ok = request.outcome() == Outcome.OK;
            lost += ok ? 0 : 1;
            late += ok && request.isLate() ? 1 : 0;
            if (!request.refused()) {
                requests++;
                sum += (double) request.latencyNanos();
                max = Math.max(max, request.latencyNanos());
            }
        }

        void absorb(Cell other) {
            requests += other.requests;
            sum += other.sum;
            max = Math.max(max, other.max);
            late += other.late;
            lost += other.lost;
            repeatedFrames += other.repeatedFrames;
            backlog = Math.max(backlog, other.backlog);
        }

        History.LatencyPoint point(long atNanos) {
            return new History.LatencyPoint(
                    atNanos, requests, sum / (double) Math.max(1, requests), max, late, lost, repeatedFrames, backlog);
        }
    }
}
