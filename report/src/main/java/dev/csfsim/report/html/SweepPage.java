package dev.csfsim.report.html;

import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.finding.SweepEffect;
import dev.csfsim.bench.result.Axis;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.report.table.ClientRow;
import dev.csfsim.report.table.ClientTable;
import dev.csfsim.report.table.ComparisonTables;
import dev.csfsim.report.table.GpuTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The page of a sweep. It leads with the key and the client of the largest effect. */
final class SweepPage {
    /** The rows that all clients share, for each client that the page has room for. */
    private static final int POINTS_PER_CLIENT = 8;

    private static final int CLIENTS_AT_A_GLANCE = 8;
    private static final int MOST_COLUMNS = 8;

    /** A cell is shaded in full at this many times the client's best p99, or at its worst if that is more. */
    private static final double HOT = 2;

    private final Html html;
    private final SweepResult sweep;
    private final int most;
    private final List<String> keys;
    private final List<SweepResult.Point> points;
    private final List<SweepEffect> effects;
    private final List<String> allClients;
    private final List<String> clients;
    private final Map<Map<String, String>, List<RunResult>> runs;

    /** Shows at most {@code most} clients, and combinations in proportion. */
    SweepPage(Html html, SweepResult sweep, int most) {
        this.html = html;
        this.sweep = sweep;
        this.most = most;
        this.keys = sweep.axes().stream().map(Axis::key).toList();
        int crowd = sweep.runs().isEmpty()
                ? 1
                : Math.min(most, sweep.runs().get(0).clients().size());
        this.points = sweep.points().stream()
                .limit((long) most * POINTS_PER_CLIENT / Math.max(1, crowd))
                .toList();
        this.effects = SweepEffect.ranked(sweep.points());
        this.allClients = Stream.concat(
                        effects.stream().map(SweepEffect::client),
                        points.stream()
                                .flatMap(point -> point.summary().clients().stream())
                                .map(ClientSummary::name))
                .distinct()
                .toList();
        this.clients = allClients.stream().limit(most).toList();
        this.runs = sweep.runs().stream().collect(Collectors.groupingBy(RunResult::settings));
    }

    void write(String command) {
        String scenario = sweep.runs().isEmpty() ? "sweep" : sweep.runs().get(0).scenario();
        String subject = scenario + " · " + Figures.count(sweep.points().size(), "combination") + " · "
                + Figures.count(sweep.runs().size(), "run");
        Parts.lead(html, subject, sweep.finding(), sweep.warnings());
        failures();
        if (!clients.isEmpty()) {
            glance();
            misses();
            Parts.workload(html, sweep.runs().get(0), most, "This is the first combination.");
            if (keys.size() > 1) {
                byClient(
                        "seeds",
                        "Every seed's p99",
                        "The large dot is the mean, and a dashed line the deadline.",
                        this::dots);
            }
            byClient("figures", "Latency, from due to done", "Means over the seeds.", this::figures);
            byClient("breakdown", "Where the time went", Breakdown.HELP, this::breakdown);
            var gpu = new GpuTable(keys);
            points.forEach(point -> gpu.add(List.copyOf(point.settings().values()), point.summary()));
            html.section("overall", gpu.heading(), "");
            FigureTable.write(html, gpu.build());
            html.close("section");
        }
        Parts.setup(html, sweep.runs(), keys, command);
    }

    private void byClient(String id, String heading, String help, Consumer<String> panel) {
        html.section(id, heading, help);
        Parts.panels(html, "client", clients, 0, option -> panel.accept(clients.get(option)));
        Parts.leftOut(html, clients.size(), allClients.size(), "clients");
        Parts.leftOut(html, points.size(), sweep.points().size(), "combinations");
        html.close("section");
    }

    private void glance() {
        List<String> shown = clients.stream().limit(CLIENTS_AT_A_GLANCE).toList();
        if (keys.size() < 2) {
            html.section(
                    "glance",
                    "Each client's p99",
                    "The large dot is the mean, each small dot one seed, and a dashed line the deadline. The client that changes most comes first.");
            for (String client : shown) {
                html.element("h3", Html.shown(client));
                dots(client);
            }
        } else {
            html.section(
                    "glance",
                    "Each client's p99",
                    "Means over the seeds, with their range beneath. Darker is slower. The client that changes most comes first.");
            var grid = new SweepGrid(points, columnKey());
            html.open("div", "class", "multiples");
            if (points.stream().anyMatch(point -> !point.summary().expect().isEmpty())) {
                grid.write(html, "expect lines", SweepPage::verdictTile);
            }
            shown.forEach(client -> grid.write(html, client, p99Tile(client)));
            html.close("div");
        }
        Parts.leftOut(html, shown.size(), allClients.size(), "clients in this section");
        html.close("section");
    }

    /** The key that matters most, unless it has too many values to stand side by side. */
    private String columnKey() {
        Map<String, Integer> sizes = sweep.axes().stream()
                .collect(Collectors.toMap(Axis::key, axis -> axis.values().size(), (one, other) -> one));
        return effects.stream()
                .map(SweepEffect::key)
                .filter(key -> sizes.getOrDefault(key, 0) <= MOST_COLUMNS)
                .findFirst()
                .orElse(Collections.min(keys, Comparator.comparingInt(key -> sizes.getOrDefault(key, 0))));
    }

    private static SweepGrid.Tile verdictTile(SweepResult.Point point) {
        long missed = point.summary().expect().stream()
                .filter(PolicySummary.ExpectTally::wasMissed)
                .count();
        return missed == 0
                ? new SweepGrid.Tile("pass", "", 0, false)
                : new SweepGrid.Tile("FAIL", Figures.count(missed, "line"), 0.6, true);
    }

    private Function<SweepResult.Point, SweepGrid.Tile> p99Tile(String client) {
        DoubleSummaryStatistics range = points.stream()
                .mapToDouble(point -> p99(point, client))
                .filter(LogAxis::canShow)
                .summaryStatistics();
        var heat = new LogAxis(range.getMin(), Math.max(HOT * range.getMin(), range.getMax()));
        return point -> SweepEffect.clientAt(point, client)
                .map(summary -> {
                    DoubleSummaryStatistics seeds = seeds(point, client).stream()
                            .mapToDouble(value -> value)
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    String harm = ComparisonTables.remark(summary, Optional.empty());
                    String spread = seeds.getCount() < 2
                            ? ""
                            : Figures.time(seeds.getMin()) + " to " + Figures.time(seeds.getMax());
                    return new SweepGrid.Tile(
                            p99Text(summary),
                            harm.isEmpty() ? spread : harm,
                            heat.position(summary.get(Metric.P99)),
                            !harm.isEmpty());
                })
                .orElse(new SweepGrid.Tile(Figures.NONE, "", 0, false));
    }

    private void dots(String client) {
        List<DotPlot.Row> rows = new ArrayList<>();
        for (SweepResult.Point point : points) {
            SweepEffect.clientAt(point, client).ifPresent(summary -> {
                boolean met = point.summary().metExpectations();
                String remark = Stream.of(
                                ComparisonTables.remark(summary, Optional.empty()), met ? "" : "misses an expect line")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                rows.add(new DotPlot.Row(
                        label(point.settings()),
                        met ? "ink" : "bad",
                        summary.get(Metric.P99),
                        seeds(point, client),
                        List.of(),
                        p99Text(summary),
                        remark));
            });
        }
        double deadline = (double) deadline(client);
        LogAxis axis = LogAxis.around(DoubleStream.concat(
                DoubleStream.of(deadline),
                rows.stream()
                        .flatMap(row -> Stream.concat(Stream.of(row.value()), row.seeds().stream()))
                        .mapToDouble(value -> value)));
        new DotPlot(html, axis, deadline).write(rows, LogAxis::time);
    }

    private void figures(String client) {
        var table = new ClientTable(keys.stream().map(this::shortKey).toList(), ClientTable.allFiguresBut());
        for (SweepResult.Point point : points) {
            point.summary().clients().stream()
                    .filter(summary -> summary.name().equals(client))
                    .forEach(summary -> table.row(List.copyOf(point.settings().values()), ClientRow.of(summary)));
        }
        FigureTable.write(html, table.build());
    }

    private void breakdown(String client) {
        List<Breakdown.Bar> bars = points.stream()
                .flatMap(point ->
                        SweepEffect.clientAt(point, client)
                                .map(summary -> Breakdown.Bar.of(label(point.settings()), summary))
                                .stream())
                .toList();
        double median = bars.stream()
                .mapToDouble(Breakdown.Bar::meanNs)
                .sorted()
                .skip(bars.size() / 2)
                .findFirst()
                .orElse(0);
        new Breakdown(html, bars).write(bars, 4 * median);
    }

    private void failures() {
        if (!sweep.failures().isEmpty()) {
            html.section("failures", "Runs that gave no result", "").open("ul", "class", "verdicts");
            sweep.failures().stream()
                    .limit(POINTS_PER_CLIENT)
                    .forEach(failure -> Parts.verdict(
                            html,
                            false,
                            label(failure.settings()) + ", seed " + failure.seed() + ": " + failure.problem()));
            html.close("ul");
            Parts.leftOut(html, POINTS_PER_CLIENT, sweep.failures().size(), "failed runs");
            html.close("section");
        }
    }

    private void misses() {
        List<SweepResult.Point> missing = points.stream()
                .filter(point -> !point.summary().metExpectations())
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        html.section("verdicts", "Missed expectations", "").open("ul", "class", "verdicts");
        for (SweepResult.Point point : missing) {
            String lines = point.summary().expect().stream()
                    .filter(PolicySummary.ExpectTally::wasMissed)
                    .map(tally ->
                            tally.line() + " was met in " + tally.met() + " of " + Figures.count(tally.runs(), "run"))
                    .collect(Collectors.joining("; "));
            Parts.verdict(html, false, label(point.settings()) + ": " + lines);
        }
        html.close("ul").close("section");
    }

    /** The client's deadline, or 0 if it is not the same at every point. */
    private long deadline(String client) {
        List<Long> deadlines = points.stream()
                .flatMap(point -> SweepEffect.clientAt(point, client).stream())
                .map(ClientSummary::deadlineNs)
                .distinct()
                .toList();
        return deadlines.size() == 1 ? deadlines.get(0) : 0;
    }

    private List<Double> seeds(SweepResult.Point point, String client) {
        return runs.getOrDefault(point.settings(), List.of()).stream()
                .flatMap(run -> run.findClient(client).stream())
                .map(ClientFigure.P99::of)
                .toList();
    }

    private static double p99(SweepResult.Point point, String client) {
        return SweepEffect.clientAt(point, client)
                .map(summary -> summary.get(Metric.P99))
                .orElse(Double.NaN);
    }

    private static String p99Text(ClientSummary summary) {
        return (summary.unfinished() > 0 ? "≥" : "") + Figures.time(summary.get(Metric.P99));
    }

    /** The last part of a key, if that tells it from the other varied keys. */
    private String shortKey(String key) {
        String last = key.substring(key.lastIndexOf('.') + 1);
        return keys.stream().filter(other -> other.endsWith(last)).count() == 1 ? last : key;
    }

    private String label(Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(setting -> shortKey(setting.getKey()) + "=" + setting.getValue())
                .collect(Collectors.joining(", "));
    }
}
