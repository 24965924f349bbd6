package dev.csfsim.bench.stats;

import dev.csfsim.base.Units;
import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.bench.result.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the outcome of a comparison or a sweep into words. It judges by p99. */
public final class Findings {
    private Findings() {}

    /** Says who gains and who pays, and which policies met the {@code expect} lines. */
    public static String ofComparison(List<PolicySummary> policies, List<Change> changes) {
        PolicySummary baseline = policies.get(0);
        if (policies.size() == 1 || baseline.clients().isEmpty()) {
            return "There is nothing to set against " + baseline.policy() + ".";
        }
        List<Change> tails =
                changes.stream().filter(change -> change.metric() == Metric.P99).toList();
        return gainAndPrice(baseline, tails) + expectations(policies);
    }

    /** Says where the client that matters most has its lowest and its highest p99. */
    public static String ofSweep(List<SweepResult.Point> points) {
        if (points.isEmpty() || points.get(0).summary().clients().isEmpty()) {
            return "No run gave a result.";
        }
        String watched = watched(points.get(0).summary());
        ToDoubleFunction<SweepResult.Point> p99 = point -> point.summary().clients().stream()
                .filter(client -> client.name().equals(watched) && client.samples() > 0)
                .mapToDouble(client -> client.get(Metric.P99))
                .findFirst()
                .orElse(Double.NaN);
        List<SweepResult.Point> ranked = points.stream()
                .filter(point -> !Double.isNaN(p99.applyAsDouble(point)))
                .sorted(Comparator.comparingDouble(p99))
                .toList();
        if (ranked.isEmpty()) {
            return watched + " made no request.";
        }
        SweepResult.Point best = ranked.get(0);
        SweepResult.Point worst = ranked.get(ranked.size() - 1);
        String lowest = Units.formatTime(Wording.threeDigits(p99.applyAsDouble(best)));
        String highest = Units.formatTime(Wording.threeDigits(p99.applyAsDouble(worst)));
        if (lowest.equals(highest)) {
            return "The p99 of " + watched + " is " + lowest + " at every point.";
        }
        return "The p99 of " + watched + " runs from " + lowest + " (" + Wording.settings(best.settings()) + ") to "
                + highest + " (" + Wording.settings(worst.settings()) + ").";
    }

    /** The client with the tightest deadline, or else the first. */
    private static String watched(PolicySummary summary) {
        return summary.clients().stream()
                .filter(client -> client.deadlineNs() > 0)
                .min(Comparator.comparingLong(ClientSummary::deadlineNs))
                .orElse(summary.clients().get(0))
                .name();
    }

    private static String gainAndPrice(PolicySummary baseline, List<Change> tails) {
        String watched = watched(baseline);
        Comparator<Change> byRatio = Comparator.comparingDouble(Change::ratio);
        Set<String> harmful = having(tails, Verdict.WORSE)
                .filter(change -> change.client().equals(watched))
                .map(Change::policy)
                .collect(Collectors.toSet());
        Optional<Change> gain = having(tails, Verdict.BETTER)
                .min(Comparator.comparing((Change change) -> !change.client().equals(watched))
                        .thenComparing(change -> harmful.contains(change.policy()))
                        .thenComparing(byRatio));
        if (gain.isPresent()) {
            Change best = gain.get();
            String price = having(tails, Verdict.WORSE)
                    .filter(change -> change.policy().equals(best.policy()))
                    .max(byRatio)
                    .map(loss -> "; " + loss.client() + " pays, with a p99 " + higher(loss) + ".")
                    .orElse(", and no client's p99 is clearly worse.");
            return "Against " + baseline.policy() + ", " + best.policy() + " cuts the p99 of " + best.client() + " by "
                    + Wording.percent(1 - best.ratio()) + price;
        }
        if (!tails.isEmpty() && Double.isNaN(tails.get(0).low())) {
            return "One seed cannot tell a policy's effect from chance.";
        }
        return having(tails, Verdict.WORSE)
                .max(byRatio)
                .map(loss -> "No policy clearly beats " + baseline.policy() + " on any client's p99; " + loss.client()
                        + " loses most, under " + loss.policy() + ", with a p99 " + higher(loss) + ".")
                .orElse("No policy clearly differs from " + baseline.policy() + " on any client's p99.");
    }

    private static Stream<Change> having(List<Change> changes, Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict);
    }

    private static String higher(Change loss) {
        return loss.ratio() >= 2
                ? String.format(Locale.ROOT, "%.1f times as high", loss.ratio())
                : Wording.percent(loss.ratio() - 1) + " higher";
    }

    private static String expectations(List<PolicySummary> policies) {
        if (policies.get(0).expect().isEmpty()) {
            return "";
        }
        List<String> passed = policies.stream()
                .filter(policy -> policy.expect().stream().allMatch(tally -> tally.met() == tally.runs()))
                .map(PolicySummary::policy)
                .toList();
        List<String> missed = policies.stream()
                .map(PolicySummary::policy)
                .filter(name -> !passed.contains(name))
                .toList();
        String who;
        if (passed.isEmpty() || missed.isEmpty()) {
            who = passed.isEmpty() ? "No policy" : "Each policy";
        } else if (passed.size() > missed.size()) {
            who = "All but " + Wording.list(missed, missed.size());
        } else {
            who = "Only " + Wording.list(passed, passed.size());
        }
        return " " + who + " met every expectation on every seed.";
    }
}
