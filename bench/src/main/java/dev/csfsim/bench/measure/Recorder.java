package dev.csfsim.bench.measure;

import dev.csfsim.bench.figure.RunFigure;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.FigureValues;
import dev.csfsim.bench.result.GpuUse;
import dev.csfsim.bench.result.History;
import dev.csfsim.bench.result.JobCounts;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.Version;
import dev.csfsim.bench.result.WaitingJob;
import dev.csfsim.bench.stats.Warnings;
import dev.csfsim.device.Device;
import dev.csfsim.device.PowerReport;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunClient;
import dev.csfsim.workloads.run.RunObserver;
import dev.csfsim.workloads.run.RunSummary;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Measures one run. */
public final class Recorder implements RunObserver {
    private static final int UNFINISHED_LISTED = 20;

    private final Scenario scenario;
    private final PolicyType policy;
    private final boolean wholeRun;
    private final List<ClientMeter> meters = new ArrayList<>();
    private final List<ProcessMeter> processes = new ArrayList<>();
    private final Timeouts timeouts;
    private final IncidentRecorder incidents = new IncidentRecorder();
    private @Nullable Device device;
    private int[] clientOfProcess = new int[0];
    private long firstDueNanos = -1;
    private PowerReport powerBeforeTrace = new PowerReport(0, List.of());
    private double joules;

    /** Prepares for a run of this scenario under this policy. */
    public Recorder(Scenario scenario, PolicyType policy) {
        this.scenario = scenario;
        this.policy = policy;
        this.wholeRun = !scenario.traces().isEmpty();
        this.timeouts = new Timeouts(scenario.driver().over(policy.driver()));
    }

    /** Returns the tracer that the run must be given, for its faults and resets to be listed. */
    public Tracer tracer() {
        return incidents;
    }

    @Override
    public void started(Roster roster, Device running) {
        device = running;
        timeouts.started(roster, running);
        incidents.watch(running);
        clientOfProcess =
                IntStream.range(0, roster.processes()).map(roster::clientOf).toArray();
        IntStream.range(0, roster.processes()).mapToObj(ProcessMeter::new).forEach(processes::add);
        var described = new ClientParts(scenario);
        int first = 0;
        for (RunClient client : roster.clients()) {
            List<ProcessMeter> own = List.copyOf(processes.subList(first, first + client.processes()));
            meters.add(new ClientMeter(
                    client, roster.clients().size(), clientOfProcess, own, described.of(client.name())));
            first += client.processes();
        }
    }

    @Override
    public void windowOpened() {
        processes.forEach(process -> process.openWindow(device()));
        joules = -device().energyJoules().orElse(Double.NaN);
    }

    @Override
    public void arrivalsEnded() {
        processes.forEach(process -> process.arrivalsEnded(device()));
        if (!wholeRun) {
            closeWindow();
        }
    }

    @Override
    public void requestDue(Request request) {
        if (firstDueNanos < 0) {
            firstDueNanos = request.dueNanos();
            if (wholeRun) {
                powerBeforeTrace = device().power();
            }
        }
        meters.get(request.client()).due(request.dueNanos(), device().board().now(), device().busyNanos());
    }

    @Override
    public void requestEnded(Request request) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the run was interrupted");
        }
        meters.get(request.client()).ended(request, processes.get(request.process()));
        timeouts.requestEnded(request);
    }

    @Override
    public void vsync(int process, long nowNanos, long shownDueNanos, long periods) {
        if (nowNanos >= scenario.warmupNanos()) {
            meters.get(clientOfProcess[process]).vsync(nowNanos, shownDueNanos, periods);
        }
    }

    /** Returns when the slowest request of the client at this index was due. */
    public long slowestDueNanos(int client) {
        return meters.get(client).slowestDueNanos();
    }

    /** Returns the figures and histograms, once the run has ended. */
    public Run finish(RunSummary summary) {
        if (wholeRun) {
            closeWindow();
        }
        // A trace may carry the times of a board that had been up for hours.
        long window = summary.gpuWindowNanos() - (wholeRun ? Math.max(0, firstDueNanos) : 0);
        Roster roster = summary.roster();
        var shares = new Shares(processes);
        List<ClientResult> clients = IntStream.range(0, meters.size())
                .mapToObj(i -> meters.get(i).result(summary.uses().get(i), shares, window, roster))
                .toList();
        List<String> behind = IntStream.range(0, meters.size())
                .filter(i -> meters.get(i).fallsBehind())
                .mapToObj(i -> clients.get(i).name())
                .toList();
        boolean overloaded = !behind.isEmpty() && !Overload.isDownToFaults(scenario, device().board());
        GpuUse gpu = gpuUse(summary, window, overloaded);
        List<String> warnings = new ArrayList<>(summary.warnings());
        if (!behind.isEmpty()) {
            warnings.add(overloaded ? Warnings.ofOverload(behind, gpu) : Warnings.ofFaultBacklog(behind));
        }
        warnings.addAll(ClientWarnings.of(clients));
        warnings.addAll(timeouts.advice());
        warnings.addAll(DriverWarnings.of(scenario, policy, roster.clients(), device()));
        warnings.addAll(ScenarioWarnings.of(scenario));
        RunSummary.JobCounts jobs = summary.jobs();
        var result = new RunResult(
                RunResult.FORMAT,
                Version.current(),
                scenario.name(),
                scenario.device().name(),
                policy.name(),
                scenario.seed(),
                Map.of(),
                Setup.settings(scenario, policy),
                summary.simulatedNanos(),
                window,
                summary.events(),
                new JobCounts(jobs.submitted(), jobs.ok(), jobs.failed(), jobs.unfinished()),
                clients,
                counters(),
                gpu,
                shares.fairness(roster),
                overloaded,
                Setup.isRandom(scenario),
                scenario.expectations().stream()
                        .map(line -> Expectations.judge(line, clients, meters))
                        .toList(),
                unfinished(),
                Setup.estimates(scenario),
                List.copyOf(warnings),
                FigureValues.NONE.with(RunFigure.ENERGY.key(), joules),
                ClientSetups.of(scenario, roster.clients()),
                incidents.incidents(device(), roster, scenario.deviceFaults()));
        return new Run(result, histograms(meters), History.EMPTY);
    }

    private void closeWindow() {
        processes.forEach(process -> process.closeWindow(device()));
        joules += device().energyJoules().orElse(Double.NaN);
    }

    private Device device() {
        return Objects.requireNonNull(device);
    }

    /** A view, so that a histogram is made only when it is read. */
    private static List<Histogram> histograms(List<ClientMeter> meters) {
        return new AbstractList<>() {
            @Override
            public Histogram get(int index) {
                return meters.get(index).histogram();
            }

            @Override
            public int size() {
                return meters.size();
            }
        };
    }

    private Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        for (Counter counter : Counter.values()) {
            counters.put(counter.key(), device().board().counter(counter));
        }
        return Collections.unmodifiableMap(counters);
    }

    private GpuUse gpuUse(RunSummary summary, long window, boolean overloaded) {
        PowerReport power = device().power();

        Map<Long, Long> clocksBefore = powerBeforeTrace.clocks().stream()
                .collect(Collectors.toMap(PowerReport.AtClock::hz, PowerReport.AtClock::nanos));
        return new GpuUse(
                window == 0 ? 0 : (double) summary.gpuBusyNanos() / (double) window,
                meters.stream()
                        .filter(meter -> overloaded && meter.fallsBehind())
                        .mapToDouble(ClientMeter::gpuIdleInBacklog)
                        .min()
                        .orElse(0),
                power.asleepNanos() - powerBeforeTrace.asleepNanos(),
                power.clocks().stream()
                        .map(clock -> new GpuUse.AtClock(
                                clock.hz(), clock.nanos() - clocksBefore.getOrDefault(clock.hz(), 0L)))
                        .toList());
    }

    private List<WaitingJob> unfinished() {
        return device().unfinishedJobs().stream()
                .limit(UNFINISHED_LISTED)
                .map(job -> new WaitingJob(job.client(), job.group(), job.queue(), job.waitsFor()))
                .toList();
    }
}
