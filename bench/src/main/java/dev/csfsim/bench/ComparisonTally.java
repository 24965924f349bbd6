package dev.csfsim.bench;

import dev.csfsim.bench.finding.ComparisonFinding;
import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.stats.Changes;
import dev.csfsim.bench.stats.Histograms;
import dev.csfsim.bench.stats.Summaries;
import dev.csfsim.bench.stats.Warnings;
import dev.csfsim.bench.vary.Challenge;
import dev.csfsim.bench.vary.OtherPhases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Takes a comparison's runs, by policy and then by seed, and keeps one histogram for all seeds. */
final class ComparisonTally {
    private final int policies;
    private final int seeds;
    private final Map<String, Double> aloneNs = new HashMap<>();
    private final List<RunResult> runs = new ArrayList<>();
    private final List<List<Histogram>> histograms = new ArrayList<>();

    /** Starts with no runs. */
    ComparisonTally(int policies, int seeds) {
        this.policies = policies;
        this.seeds = seeds;
    }

    /** Takes the next run. */
    void add(Run run) {
        int clients = run.histograms().size();
        if (runs.size() % seeds == 0) {
            histograms.add(Stream.generate(() -> Histograms.oneOf(policies * clients))
                    .limit(clients)
                    .toList());
        }
        for (int i = 0; i < clients; i++) {
            histograms.get(runs.size() / seeds).get(i).add(run.histograms().get(i));
        }
        runs.add(run.result());
    }

    /** Takes one of so many runs in which a client had the GPU to itself. */
    void addSolo(RunResult solo, int of) {
        solo.clients()
                .forEach(client ->
                        aloneNs.merge(client.name(), client.latencyNs().mean() / of, Double::sum));
    }

    List<List<RunResult>> byPolicy() {
        return IntStream.range(0, policies)
                .mapToObj(policy -> runs.subList(policy * seeds, (policy + 1) * seeds))
                .toList();
    }

    /** Returns the comparison, with its verdicts tested if there is a challenge. */
    ComparisonResult result(Metric metric, Effort effort, @Nullable Challenge challenge) {
        List<List<RunResult>> byPolicy = byPolicy();
        List<List<Change>> untested = byPolicy.stream()
                .skip(1)
                .map(other -> Changes.between(byPolicy.get(0), other))
                .toList();
        List<Change> changes = challenge == null
                ? untested.stream().flatMap(List::stream).toList()
                : challenge.test(untested, effort.draws());
        List<PolicySummary> summaries =
                byPolicy.stream().map(own -> Summaries.of(own, aloneNs)).toList();
        OtherPhases otherPhases = challenge == null ? OtherPhases.NONE : challenge.otherPhases();
        ComparisonFinding.Outcome finding = ComparisonFinding.of(byPolicy, summaries, changes, metric, otherPhases);
        return new ComparisonResult(
                List.copyOf(runs),
                summaries,
                changes,
                List.copyOf(histograms),
                finding.text(),
                Stream.concat(
                                effort.warning(challenge == null).stream(),
                                Warnings.ofComparison(runs, seeds, metric).stream())
                        .toList(),
                metric,
                finding.headline());
    }
}
