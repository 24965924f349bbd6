package dev.csfsim.report.html;

import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.report.table.Cell;
import dev.csfsim.report.table.ClientRow;
import dev.csfsim.report.table.ClientTable;
import dev.csfsim.report.table.ComparisonTables;
import dev.csfsim.report.table.GpuTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a comparison between policies. */
final class ComparisonPage {
    /** A policy that is this many times worse than the baseline and the deadline runs off the scale. */
    private static final double OUTLIER = 5;

    private final Html html;
    private final ComparisonResult comparison;
    private final List<PolicySummary> policies;
    private final int most;

    /** The places in the results of the clients that are shown, with the finding's first. */
    private final List<Integer> order;

    private final List<String> names;

    /** Shows at most {@code most} clients. */
    ComparisonPage(Html html, ComparisonResult comparison, int most) {
        this.html = html;
        this.comparison = comparison;
        this.policies = comparison.policies();
        this.most = most;
        List<String> all =
                policies.get(0).clients().stream().map(ClientSummary::name).toList();
        Stream<Integer> named = IntStream.range(0, all.size())
                .boxed()
                .filter(place -> ComparisonTables.mention(comparison, all.get(place)) >= 0)
                .sorted(Comparator.comparingInt(place -> ComparisonTables.mention(comparison, all.get(place))));
        this.order = Stream.concat(named, IntStream.range(0, all.size()).boxed())
                .distinct()
                .limit(most)
                .toList();
        this.names = order.stream().map(all::get).toList();
    }

    /** Returns a client's figure on each seed of a policy. */
    static List<Double> seeds(ComparisonResult comparison, String policy, String client, Metric metric) {
        return comparison.runs().stream()
                .filter(run -> run.policy().equals(policy))
                .limit(comparison.seeds())
                .map(run ->
                        run.findClient(client).map(ClientFigure.of(metric)::of).orElse(Double.NaN))
                .toList();
    }

    void write(String command) {
        RunResult first = comparison.runs().get(0);
        String subject =
                first.scenario() + " · " + policies.size() + (policies.size() == 1 ? " policy on " : " policies on ")
                        + first.device() + " · " + Figures.count(comparison.seeds(), "paired seed");
        Parts.lead(html, subject, comparison.finding(), comparison.warnings());
        byClient(
                "seeds",
                "Each policy's " + comparison.metric().label(),
                "The large dot is the mean over the seeds, and each small dot is one seed. A dashed line is the deadline. A question mark follows a verdict that is not firm.",
                this::values);
        Parts.workload(html, first, most, "");
        if (policies.size() > 1) {
            new ChangePlot(html, comparison, names).write();
        }
        byClient(
                "figures",
                "Latency, from due to done",
                "Means over the seeds. The last column is the mean latency over that of running alone; it can be under 1, as a client alone meets a slow clock and a sleeping GPU.",
                this::figures);
        byClient("breakdown", "Where the time went", Breakdown.HELP, this::breakdown);
        if (comparison.histograms().stream()
                .flatMap(List::stream)
                .anyMatch(histogram -> histogram.getTotalCount() > 0)) {
            byClient(
                    "histograms",
                    "Requests by latency",
                    "The bars hold all seeds together, and the marks are the means of the table above.",
                    this::histograms);
        }
        GpuTable gpu = ComparisonTables.gpu(comparison);
        html.section(
                "overall",
                gpu.heading(),
                "Fairness is Jain's index of GPU time per process and weight: 1 is an even split.");
        FigureTable.write(html, gpu.build());
        html.close("section");
        Parts.setup(html, comparison.runs(), List.of(), command);
    }

    private void byClient(String id, String heading, String help, IntConsumer panel) {
        html.section(id, heading, help);
        Parts.panels(html, "client", names, 0, option -> panel.accept(order.get(option)));
        Parts.leftOut(html, names.size(), policies.get(0).clients().size(), "clients");
        html.close("section");
    }

    /** The baseline and the winner stand out, and the rest are grey. */
    private String tone(PolicySummary policy) {
        Change headline = comparison.headline();
        return policy.equals(policies.get(0))
                ? "ink"
                : headline != null && headline.policy().equals(policy.policy()) ? "good" : "faint";
    }

    private void values(int client) {
        Metric metric = comparison.metric();
        ClientFigure figure = ClientFigure.of(metric);
        ClientSummary baseline = policies.get(0).clients().get(client);
        List<DotPlot.Row> rows = new ArrayList<>();
        for (PolicySummary policy : policies) {
            ClientSummary own = policy.clients().get(client);
            Optional<Change> change = comparison
                    .change(policy.policy(), own.name(), metric)
                    .filter(any -> !policy.equals(policies.get(0)));
            String remark = ComparisonTables.remark(own, change);
            rows.add(new DotPlot.Row(
                    policy.policy(),
                    tone(policy),
                    figure.ofSummary(own),
                    seeds(comparison, policy.policy(), own.name(), metric),
                    List.of(),
                    FigureTable.withSigns(ClientRow.of(own).cell(figure).text()),
                    policy.equals(policies.get(0)) ? "baseline" + (remark.isEmpty() ? "" : ", " + remark) : remark));
        }
        double deadline = figure.isLatency() ? (double) baseline.deadlineNs() : 0;
        double highest = OUTLIER * Math.max(deadline, rows.get(0).value());
        LogAxis axis = LogAxis.around(DoubleStream.concat(
                DoubleStream.of(deadline),
                rows.stream()
                        .flatMap(row -> row.seeds().stream())
                        .mapToDouble(value -> highest > 0 ? Math.min(value, highest) : value)));
        new DotPlot(html, axis, deadline).write(rows, metric.isBetterHigher() ? figure::format : LogAxis::time);
    }

    private void figures(int client) {
        var table =
                new ClientTable(List.of("policy"), ClientTable.allFiguresBut()).then(more -> more.figures("vs alone"));
        for (PolicySummary policy : policies) {
            ClientSummary summary = policy.clients().get(client);
            double slowdown = summary.slowdown();
            String text = Double.isFinite(slowdown) ? "×" + Figures.number(slowdown) : Figures.NONE;
            table.row(List.of(policy.policy()), ClientRow.of(summary), new Cell(text, "slowdown", slowdown, false));
        }
        FigureTable.write(html, table.build());
    }

    private void breakdown(int client) {
        List<Breakdown.Bar> bars = policies.stream()
                .map(policy ->
                        Breakdown.Bar.of(policy.policy(), policy.clients().get(client)))
                .toList();
        double baseline = bars.get(0).meanNs();
        new Breakdown(html, bars).write(bars, baseline > 0 ? OUTLIER / 2 * baseline : Double.MAX_VALUE);
    }

    private void histograms(int client) {
        Distributions.bars(
                html,
                IntStream.range(0, policies.size())
                        .mapToObj(policy -> {
                            ClientSummary own = policies.get(policy).clients().get(client);
                            return new Distributions.Named(
                                    policies.get(policy).policy(),
                                    comparison.histograms().get(policy).get(client),
                                    tone(policies.get(policy)),
                                    own.get(Metric.P50),
                                    own.get(Metric.P99),
                                    own.deadlineNs());
                        })
                        .toList());
    }
}
