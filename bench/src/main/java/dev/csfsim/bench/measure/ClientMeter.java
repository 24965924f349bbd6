package dev.csfsim.bench.measure;

import dev.csfsim.base.Units;
import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.FigureValues;
import dev.csfsim.bench.result.Latencies;
import dev.csfsim.bench.result.ProcessResult;
import dev.csfsim.bench.result.Tail;
import dev.csfsim.workloads.run.Outcome;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunClient;
import dev.csfsim.workloads.run.RunSummary;
import dev.csfsim.workloads.scenario.Expectation;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Measures one client's requests, in memory that does not grow with their number. */
final class ClientMeter {

    private static final int PROCESSES_LISTED = 32;

    private final RunClient client;
    private final int[] clientOfProcess;
    private final List<ProcessMeter> processes;
    private final Throughput throughput;
    private final LatencyLimit[] limits;
    private final @Nullable FrameMeter frames;
    private final LatencyCounts counts;
    private final LatencyBands bands;
    private final Backlog backlog = new Backlog();
    private final IdleSpan latestBacklog = new IdleSpan();
    private final int clients;
    private @Nullable LatencyCounts recorded;
    private long refused;
    private long tightestDeadline;
    private long maxLatency = -1;
    private long slowestNumber;
    private long slowestDue;

    /** The parts that depend on how the scenario describes the client. */
    record Parts(
            Throughput throughput,
            List<Expectation> lines,
            @Nullable FrameMeter frames) {}

    ClientMeter(RunClient client, int clients, int[] clientOfProcess, List<ProcessMeter> processes, Parts parts) {
        this.client = client;
        this.clients = clients;
        this.clientOfProcess = clientOfProcess;
        this.processes = processes;
        this.throughput = parts.throughput();
        this.limits = parts.lines().stream()
                .filter(line -> line.percentile() > 0)
                .map(LatencyLimit::new)
                .toArray(LatencyLimit[]::new);
        this.frames = parts.frames();
        this.counts = new LatencyCounts(clients);
        this.bands = new LatencyBands(clients);
        this.tightestDeadline = client.deadlineNanos();
    }

    void due(long dueNanos, long nowNanos, long gpuBusyNanos) {
        throughput.due(dueNanos);
        if (backlog.isEmpty()) {
            latestBacklog.restart(nowNanos, gpuBusyNanos);
        }
        latestBacklog.extend(nowNanos, gpuBusyNanos);
        backlog.arrived(dueNanos, nowNanos);
    }

    void ended(Request request, ProcessMeter process) {
        backlog.left();
        throughput.ended(request);
        long latency = request.latencyNanos();
        long deadline = request.deadlineNanos();
        process.ended(request, request.outcome() != Outcome.OK || request.isLate());
        if (!request.measured()) {
            return;
        }
        for (LatencyLimit limit : limits) {
            limit.add(request);
        }
        if (deadline > 0 && (tightestDeadline == 0 || deadline < tightestDeadline)) {
            tightestDeadline = deadline;
        }
        if (request.refused()) {
            // Counted as no time at all, it would flatter every percentile.
            refused++;
            return;
        }
        counts.add(latency);
        if (request.recordedLatencyNanos() >= 0) {
            recorded = recorded == null ? new LatencyCounts(clients) : recorded;
            recorded.add(request.recordedLatencyNanos());
        }
        bands.add(latency, request.ledger(), clientOfProcess);
        if (latency > maxLatency) {
            maxLatency = latency;
            slowestNumber = request.number();
            slowestDue = request.dueNanos();
        }
    }

    void vsync(long nowNanos, long shownDueNanos, long periods) {
        if (frames != null) {
            frames.vsync(nowNanos, shownDueNanos, periods);
        }
    }

    Histogram histogram() {
        return counts.histogram();
    }

    boolean isClosedLoop() {
        return client.closedLoop();
    }

    boolean fallsBehind() {
        return !client.closedLoop() && backlog.grows(client.processes());
    }

    boolean endsOnFailure() {
        return processes.stream().anyMatch(ProcessMeter::lastFailed);
    }

    boolean proves(Expectation line) {
        return Stream.of(limits).anyMatch(limit -> limit.line().equals(line) && limit.isProved());
    }

    double gpuIdleInBacklog() {
        return latestBacklog.idleFraction();
    }

    long slowestDueNanos() {
        return slowestDue;
    }

    long percentile(double percent) {
        return percentile(histogram(), percent);
    }

    ClientResult result(RunSummary.ClientUse use, Shares shares, long windowNanos, Roster roster) {
        Histogram histogram = histogram();
        long samples = histogram.getTotalCount();
        long tailRequests = (samples + 99) / 100;
        CauseSums all = bands.slowest(samples);
        CauseSums tail = bands.slowest(tailRequests);
        IntFunction<String> names = other -> roster.clients().get(other).name();
        Latencies latencies = new Latencies(
                all.meanLatency(),
                percentile(histogram, 50),
                percentile(histogram, 90),
                percentile(histogram, 99),
                percentile(histogram, 99.9),
                Math.max(0, maxLatency));
        return new ClientResult(
                client.name(),
                client.processes(),
                sum(ProcessMeter::requests),
                sum(ProcessMeter::failed),
                refused,
                sum(ProcessMeter::unfinished),
                use.gpuNanos(),
                shares.of(processes),
                throughput.perSecond(),
                tightestDeadline,
                sum(ProcessMeter::misses),
                latencies,
                all.breakdown(),
                all.culprits(names),
                new Tail(tailRequests, tail.meanLatency(), tail.breakdown(), tail.culprits(names)),
                slowestNumber,
                use.peakMemoryBytes(),
                figures(windowNanos),
                perProcess(roster));
    }

    private FigureValues figures(long windowNanos) {
        long starving = Math.max(1, Math.min(Units.SECOND, windowNanos / 2));
        double joules = processes.stream().mapToDouble(ProcessMeter::joules).reduce(0, Double::sum);
        FigureValues figures = FigureValues.NONE
                .with(ClientFigure.LONGEST_STALL.key(), (double) processes.stream()
                        .mapToLong(ProcessMeter::longestStall)
                        .max()
                        .orElse(0))
                .with(ClientFigure.STARVED_PROCESSES.key(), (double)
                        sum(process -> process.longestStall() >= starving ? 1 : 0))
                .with(
                        ClientFigure.ENERGY_PER_REQUEST.key(),
                        throughput.served() == 0 ? Double.NaN : joules / (double) throughput.served());
        if (recorded != null) {
            Histogram onDevice = recorded.histogram();
            figures = figures.with(ClientFigure.RECORDED_P50.key(), (double) onDevice.getValueAtPercentile(50))
                    .with(ClientFigure.RECORDED_P99.key(), (double) onDevice.getValueAtPercentile(99));
        }
        return frames == null ? figures : figures.with(frames.figures());
    }

    private List<ProcessResult> perProcess(Roster roster) {
        Stream<ProcessMeter> listed = processes.size() <= PROCESSES_LISTED
                ? processes.stream()
                : processes.stream()
                        .sorted(Comparator.comparingLong(ProcessMeter::longestStall)
                                .reversed())
                        .limit(PROCESSES_LISTED);
        return processes.size() == 1
                ? List.of()
                : listed.map(process -> process.result(roster)).toList();
    }

    private long sum(ToLongFunction<ProcessMeter> figure) {
        return processes.stream().mapToLong(figure).sum();
    }

    /** A histogram answers with the top of a bucket, which may lie above the true maximum. */
    private long percentile(Histogram histogram, double percent) {
        return Math.min(histogram.getValueAtPercentile(percent), Math.max(0, maxLatency));
    }
}
