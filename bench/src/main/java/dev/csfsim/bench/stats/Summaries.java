package dev.csfsim.bench.stats;

import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.figure.RunFigure;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.SweepResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Averages the runs of one policy or one setting over their seeds. */
public final class Summaries {
    private Summaries() {}

    /**
     * Returns the averages.
     *
     * @param aloneNs the mean latency of each client that was also run alone
     */
    public static PolicySummary of(List<RunResult> runs, Map<String, Double> aloneNs) {
        RunResult first = runs.get(0);
        List<ClientSummary> clients = new ArrayList<>();
        for (int i = 0; i < first.clients().size(); i++) {
            int index = i;
            clients.add(
                    client(runs.stream().map(run -> run.clients().get(index)).toList(), aloneNs));
        }
        List<PolicySummary.ExpectTally> expect = new ArrayList<>();
        for (int i = 0; i < first.expect().size(); i++) {
            int index = i;
            int met = (int)
                    runs.stream().filter(run -> run.expect().get(index).met()).count();
            expect.add(new PolicySummary.ExpectTally(first.expect().get(i).line(), met, runs.size()));
        }
        return new PolicySummary(
                first.policy(),
                List.copyOf(clients),
                mean(runs, run -> run.gpu().utilisation()),
                mean(runs, RunResult::fairness),
                runs.stream().anyMatch(RunResult::overloaded),
                List.copyOf(expect),
                RunFigure.averages(runs));
    }

    /** Returns the points of a sweep, from its runs in order. */
    public static List<SweepResult.Point> bySettings(List<RunResult> runs) {
        return runs.stream()
                .collect(Collectors.groupingBy(RunResult::settings, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(point -> new SweepResult.Point(point.getKey(), of(point.getValue(), Map.of())))
                .toList();
    }

    private static ClientSummary client(List<ClientResult> seeds, Map<String, Double> aloneNs) {
        ClientResult first = seeds.get(0);
        Map<Metric, Double> metrics = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            metrics.put(metric, ClientFigure.of(metric).average(seeds));
        }
        Map<String, Double> breakdown = new LinkedHashMap<>();
        for (String cause : first.breakdownNs().keySet()) {
            breakdown.put(cause, mean(seeds, seed -> seed.breakdownNs().getOrDefault(cause, 0.0)));
        }
        double alone = aloneNs.getOrDefault(first.name(), 0.0);
        double together = ClientFigure.MEAN.average(seeds);
        double slowdown = alone > 0 && together > 0 ? together / alone : Double.NaN;
        return new ClientSummary(
                first.name(),
                mean(seeds, seed -> (double) seed.requests()),
                mean(seeds, seed -> (double) seed.failed()),
                mean(seeds, seed -> (double) seed.refused()),
                mean(seeds, seed -> (double) seed.unfinished()),
                first.deadlineNs(),
                mean(seeds, seed -> (double) seed.deadlineMisses()),
                mean(seeds, ClientResult::gpuShare),
                Collections.unmodifiableMap(metrics),
                slowdown,
                Collections.unmodifiableMap(breakdown),
                ClientFigure.averages(seeds));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        double sum = 0;
        for (T item : items) {
            sum += figure.applyAsDouble(item);
        }
        return sum / items.size();
    }
}
