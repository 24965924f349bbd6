package dev.csfsim.report.text;

import dev.csfsim.base.Units;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.Culprit;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.GpuUse;
import dev.csfsim.bench.result.JobCounts;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.Tail;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.report.table.RunTables;
import dev.csfsim.report.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/** One run on one screen: percentiles, histograms, where the time went, and the verdict on each expectation. */
public final class RunText {
    private static final int MOST_CLIENTS_IN_DETAIL = 8;
    private static final int MOST_CAUSES = 4;
    private static final int MOST_CULPRITS = 2;
    private static final int MOST_WAITING_JOBS = 5;

    private final Run run;
    private final RunResult result;
    private final Page page;

    private RunText(Run run, Page page) {
        this.run = run;
        this.result = run.result();
        this.page = page;
    }

    /** Returns the page's text with the run added. */
    public static String render(Run run, Page page) {
        var text = new RunText(run, page);
        text.title();
        text.latencies();
        text.details();
        text.gpu();
        text.unfinished();
        text.expectations();
        return page.text();
    }

    private void title() {
        page.heading(result.scenario() + ": policy " + result.policy() + " on " + result.device() + ", seed "
                + result.seed() + ", " + Figures.time((double) result.simulatedNs()) + " simulated");
        if (result.heldBack()) {
            page.paragraph(
                    "The run was overloaded although the GPU idled for "
                            + Figures.percent(result.gpu().idleInBacklog())
                            + " of the time: the policy, the driver or a fault held work back, so these latencies grow with the length of the run.");
        } else if (result.overloaded()) {
            page.paragraph("The GPU was overloaded: work arrived faster than it was served, so these latencies grow"
                    + " with the length of the run.");
        }
    }

    private void latencies() {
        page.heading("Latency, from due to done");
        page.table(RunTables.clients(result.clients()));
        Table recorded = RunTables.recorded(result.clients());
        if (!recorded.isEmpty()) {
            page.heading("Recorded beside simulated");
            page.table(recorded);
        }
    }

    private void details() {
        List<ClientResult> active =
                result.clients().stream().filter(client -> client.samples() > 0).toList();
        if (active.isEmpty()) {
            return;
        }
        List<ClientResult> busiest = active.stream()
                .sorted(Comparator.comparingLong(ClientResult::gpuNs).reversed())
                .limit(MOST_CLIENTS_IN_DETAIL)
                .toList();
        var histograms = new LinkedHashMap<String, Histogram>();
        var causes = new Table().words("client", "requests").figures("mean").words("main causes", "waited for");
        for (ClientResult client : active.stream().filter(busiest::contains).toList()) {
            histograms.put(client.name(), run.histogram(client.name()));
            causes.row(causeRow(
                    client.name(), "all", client.latencyNs().mean(), client.breakdownNs(), client.waitedFor()));
            Tail tail = client.tail();
            causes.row(causeRow("", "slowest 1%", tail.meanNs(), tail.breakdownNs(), tail.waitedFor()));
        }
        // A stored result may have been parted from its histograms.
        histograms.values().removeIf(histogram -> histogram.getTotalCount() == 0);
        if (!histograms.isEmpty()) {
            page.heading("Requests by latency");
            page.drawing(HistogramChart.draw(histograms));
        }
        page.heading("Where the time went");
        page.table(causes);
        if (busiest.size() < active.size()) {
            page.note("These are the " + busiest.size() + " busiest of " + active.size()
                    + " clients; --format json has them all.");
        }
    }

    private static List<String> causeRow(
            String client, String which, double meanNs, Map<String, Double> breakdown, List<Culprit> culprits) {
        String causes = breakdown.entrySet().stream()
                .filter(cause -> cause.getValue() > 0 && cause.getValue() >= meanNs / 100)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_CAUSES)
                .map(cause -> inWords(cause.getKey()) + " " + Figures.percent(cause.getValue() / meanNs))
                .collect(Collectors.joining(", "));
        String waitedFor = culprits.stream()
                .filter(culprit -> culprit.meanNs() >= meanNs / 100)
                .limit(MOST_CULPRITS)
                .map(culprit -> culprit.client() + " " + Figures.time(culprit.meanNs()))
                .collect(Collectors.joining(", "));
        return List.of(client, which, Figures.time(meanNs), causes, waitedFor);
    }

    private void gpu() {
        JobCounts jobs = result.jobs();
        page.paragraph("GPU busy " + Figures.percent(result.gpu().utilisation()) + ". "
                + Figures.count(jobs.submitted(), "job") + ": " + Figures.count((double) jobs.ok()) + " ok, "
                + Figures.count((double) jobs.failed()) + " failed, " + Figures.count((double) jobs.unfinished())
                + " unfinished.");
        String counters = result.counters().entrySet().stream()
                .filter(counter -> counter.getValue() > 0)
                .map(counter -> inWords(counter.getKey()) + " " + Figures.count((double) counter.getValue()))
                .collect(Collectors.joining(", "));
        if (!counters.isEmpty()) {
            page.note(counters);
        }
        if (result.gpu().clocks().size() > 1 || result.gpu().asleepNs() > 0) {
            page.note(clocks());
        }
    }

    private String clocks() {
        double whole = (double) (result.gpu().asleepNs()
                + result.gpu().clocks().stream()
                        .mapToLong(GpuUse.AtClock::timeNs)
                        .sum());
        var parts = new ArrayList<String>();
        for (GpuUse.AtClock clock : result.gpu().clocks()) {
            if (clock.timeNs() > 0) {
                parts.add(Units.formatFrequency(clock.hz()) + " " + Figures.percent(clock.timeNs() / whole));
            }
        }
        if (result.gpu().asleepNs() > 0) {
            parts.add("asleep " + Figures.percent(result.gpu().asleepNs() / whole));
        }
        return "clock: " + String.join(", ", parts);
    }

    private void unfinished() {
        if (result.unfinished().isEmpty()) {
            return;
        }
        var table = new Table().words("client").figures("group", "queue").words("waits for");
        result.unfinished().stream()
                .distinct()
                .limit(MOST_WAITING_JOBS)
                .forEach(job -> table.row(
                        job.client(), Integer.toString(job.group()), Integer.toString(job.queue()), job.waitsFor()));
        page.heading("The first unfinished jobs");
        page.table(table);
    }

    private void expectations() {
        if (result.expect().isEmpty()) {
            return;
        }
        var table = new Table().words("", "", "");
        for (ExpectResult expect : result.expect()) {
            String place = expect.met() || expect.place().isEmpty() ? "" : " (" + expect.place() + ")";
            table.row(expect.met() ? "pass" : "FAIL", expect.line(), "got " + expect.got() + place);
        }
        long met = result.expect().stream().filter(ExpectResult::met).count();
        page.heading("Expectations: " + met + " of " + result.expect().size() + " met");
        page.table(table);
    }

    private static String inWords(String key) {
        return key.replace('_', ' ');
    }
}
