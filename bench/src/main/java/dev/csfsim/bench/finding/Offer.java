package dev.csfsim.bench.finding;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.vary.OtherPhases;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one policy offers in place of the baseline: its greatest firm gain, and the price.
 *
 * @param before the gaining client under the baseline
 * @param after the same client under this policy
 * @param loss the greatest clear loss of any client, the gaining one included
 * @param risk the greatest loss in a run with other phases
 * @param harm what it does to the clients that it starves, or of which it loses more requests; empty if there are none
 * @param sound whether it harms nobody, causes no overload, and meets each expectation as often as the baseline
 */
record Offer(
        Change gain,
        ClientSummary before,
        ClientSummary after,
        @Nullable Change loss,
        @Nullable Change risk,
        String harm,
        boolean sound) {
    /** A figure has to move by a tenth to be worth a change of policy, or to count as its price. */
    private static final double WORTHWHILE = 0.9;

    /** One request decides a maximum, so it is a price only if it doubles. */
    private static final double WORSE_MAXIMUM = 2;

    /** A gain from nothing counts as a hundredfold one. */
    private static final double GREATEST_GAIN = 0.01;

    private static final Set<Metric> PRICES = EnumSet.of(Metric.MEAN, Metric.P99, Metric.MAX, Metric.THROUGHPUT);

    /** Returns the offer, if some client gains. */
    static Optional<Offer> of(
            PolicySummary baseline,
            PolicySummary policy,
            List<Change> changes,
            Metric metric,
            String harm,
            OtherPhases otherPhases) {
        List<Change> losses =
                changes.stream().filter(change -> isPrice(change, metric)).toList();
        // The figure that the reader asked about tells of a loss best, and a maximum worst.
        Change loss = losses.stream()
                .max(Comparator.comparing((Change change) -> change.metric() != Metric.MAX)
                        .thenComparingDouble(
                                change -> change.badness() * (change.metric() == metric ? WORSE_MAXIMUM : 1)))
                .orElse(null);
        boolean sound = harm.isEmpty()
                && (baseline.overloaded() || !policy.overloaded())
                && keepsExpectations(baseline, policy);
        Change risk = otherPhases.worstLoss(policy.policy(), metric).orElse(null);
        Map<String, Integer> indexes = new HashMap<>();
        baseline.clients().forEach(client -> indexes.put(client.name(), indexes.size()));
        return changes.stream()
                .filter(change -> change.metric() == metric && isGain(change) && !change.isFragile())
                .map(gain -> {
                    int index = Objects.requireNonNull(indexes.get(gain.client()));
                    return new Offer(
                            gain,
                            baseline.clients().get(index),
                            policy.clients().get(index),
                            loss,
                            risk,
                            harm,
                            sound);
                })
                .max(Comparator.comparingDouble(Offer::worth));
    }

    /** Whether a verdict of better is by a tenth at least, or for fewer failures. */
    static boolean isGain(Change change) {
        return change.verdict() == Verdict.BETTER && (change.badness() <= WORTHWHILE || change.badness() >= 1);
    }

    String policy() {
        return gain.policy();
    }

    /** The gain on a logarithmic scale. That of a client with a deadline counts twice. */
    double worth() {
        return -StrictMath.log(sparesFailures() ? GREATEST_GAIN : Math.max(GREATEST_GAIN, gain.badness()))
                * (before.deadlineNs() > 0 ? 2 : 1);
    }

    /** The factor by which the worst-hit figure suffers, as written or with other phases; 1 if none clearly does. */
    double price() {
        return Stream.of(loss, risk)
                .filter(Objects::nonNull)
                .mapToDouble(Change::badness)
                .reduce(1, Math::max);
    }

    boolean isFree() {
        return sound && loss == null && risk == null;
    }

    /** Returns "edf cuts the p99 of ui by 75%", with the missed deadlines if they fall too. */
    String gainInWords() {
        String client = Wording.name(gain.client());
        if (sparesFailures()) {
            return policy() + " cuts the failed requests of " + client + " from " + Figures.count(before.failed())
                    + " to " + Figures.count(after.failed());
        }
        if (gain.metric().isBetterHigher()) {
            return policy() + " raises the throughput of " + client + " from " + rate(before) + " to " + rate(after)
                    + " a second";
        }
        String cut = policy() + " cuts the " + gain.metric().label() + " of " + client + " by "
                + Figures.percent(1 - gain.ratio());
        long missedBefore = Math.round(before.deadlineMisses());
        long missedAfter = Math.round(after.deadlineMisses());
        if (before.deadlineNs() == 0 || missedAfter >= missedBefore) {
            return cut;
        }
        boolean rare = after.deadlineMisses() > 0 && after.deadlineMisses() < 1;
        return cut + " and its missed deadlines from " + Figures.count(before.deadlineMisses()) + " to "
                + (rare ? "under 1 a run" : Figures.count(after.deadlineMisses()));
    }

    /** Ends the sentence that {@link #gainInWords} starts. */
    String priceInWords() {
        if (!harm.isEmpty()) {
            return "; the price is that " + harm + ".";
        }
        if (loss != null) {
            return "; " + pays(loss) + ".";
        }
        return risk == null
                ? ", and no client is clearly worse off by a tenth."
                : "; no client is clearly worse off as the scenario stands, but with other phases " + pays(risk) + ".";
    }

    private static String pays(Change loss) {
        return Wording.name(loss.client()) + " pays, with " + inWords(loss);
    }

    /** Returns "a p99 25% higher" or "40% less throughput". */
    static String inWords(Change loss) {
        if (loss.metric().isBetterHigher()) {
            return loss.ratio() == 0 ? "no throughput at all" : Figures.percent(1 - loss.ratio()) + " less throughput";
        }
        Change.Split split = loss.split();
        String figure = "a " + loss.metric().label() + " ";
        if (split != null && split.ratio() > 1 && Double.isFinite(split.ratio())) {
            return figure + Wording.higher(split.ratio()) + " on " + split.seeds() + " of " + split.of() + " seeds";
        }
        return loss.ratio() > 1 && Double.isFinite(loss.ratio())
                ? figure + Wording.higher(loss.ratio())
                : "requests that fail or starve";
    }

    private boolean sparesFailures() {
        return gain.badness() >= 1;
    }

    private static String rate(ClientSummary client) {
        return client.get(Metric.THROUGHPUT) == 0 ? "0" : Figures.number(client.get(Metric.THROUGHPUT));
    }

    private static boolean isPrice(Change change, Metric judged) {
        double least = change.metric() == Metric.MAX && judged != Metric.MAX ? WORSE_MAXIMUM : 1 / WORTHWHILE;
        boolean worse = change.verdict() == Verdict.WORSE || change.split() != null;
        return worse && change.badness() >= least && (change.metric() == judged || PRICES.contains(change.metric()));
    }

    private static boolean keepsExpectations(PolicySummary baseline, PolicySummary policy) {
        return IntStream.range(0, baseline.expect().size())
                .allMatch(i ->
                        policy.expect().get(i).met() >= baseline.expect().get(i).met());
    }
}
