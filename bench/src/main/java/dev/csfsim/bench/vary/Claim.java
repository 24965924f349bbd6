package dev.csfsim.bench.vary;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.stats.Changes;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One verdict that is being put to the test, and what has reversed it so far. */
final class Claim {
    static final String SEED = "seed";

    /** A verdict is reversed by a run that goes the other way by a tenth, or by as much as the verdict itself claims. */
    private static final double REVERSAL = 1.1;

    /** "No clear difference" is overturned by a run that differs by half. */
    private static final double CLEAR_DIFFERENCE = 1.5;

    /** One seed in ten may stray, but not by this much. */
    private static final double OTHER_OUTCOME = 2;

    final int policy;
    private final int client;
    private final Change change;
    private final Set<String> causes = new LinkedHashSet<>();
    private double leastOnSeeds = 1;
    private double greatestOnSeeds = 1;
    private double greatestWithOtherPhases = 1;
    private @Nullable Variation witness;

    Claim(int policy, int client, Change change) {
        this.policy = policy;
        this.client = client;
        this.change = change;
    }

    /** Looks through the runs of the scenario as written, which are paired by seed. */
    void trySeeds(List<RunResult> baseline, List<RunResult> other) {
        double[] badness = IntStream.range(0, baseline.size())
                .mapToDouble(i -> badness(baseline.get(i), other.get(i)))
                .toArray();
        List<Integer> against = IntStream.range(0, badness.length)
                .filter(i -> against(badness[i]) >= threshold())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -against(badness[i])))
                .toList();
        boolean reversed = change.verdict() == Verdict.NO_CLEAR_DIFFERENCE
                ? change.split() != null && !against.isEmpty()
                : !against.isEmpty()
                        && (against.size() * 10 >= badness.length || against(badness[against.get(0)]) >= OTHER_OUTCOME);
        if (reversed) {
            blame(List.of(SEED), Variation.ofSeed(baseline.get(against.get(0)).seed()));
        }
        leastOnSeeds = DoubleStream.of(badness).min().orElse(1);
        greatestOnSeeds = DoubleStream.of(badness).max().orElse(1);
    }

    /** Looks at a pair of runs in which only phases and start times were varied. */
    void tryPhases(RunResult baseline, RunResult other, Variation phases) {
        greatestWithOtherPhases = Math.max(greatestWithOtherPhases, badness(baseline, other));
        if (isReversedBy(baseline, other)) {
            blame(List.of(Unknown.PHASE), phases);
        }
    }

    /** Whether a pair of varied runs goes against the verdict, and further than any seed did. */
    boolean isReversedBy(RunResult baseline, RunResult other) {
        double badness = badness(baseline, other);
        return against(badness) >= threshold() && (badness < leastOnSeeds || badness > greatestOnSeeds);
    }

    void blame(List<String> found, Variation shownBy) {
        causes.addAll(found);
        if (witness == null) {
            witness = shownBy;
        }
    }

    /**
     * Whether it is worth finding out which estimate reverses it. Where the seed decides, any change throws the dice
     * again, and the figures that few people read need only one reason for doubt.
     */
    boolean needsEstimateNamed() {
        boolean headline =
                change.metric() == Metric.P99 || change.metric() == Metric.MEAN || change.metric() == Metric.THROUGHPUT;
        return causes.isEmpty() || (headline && causes.equals(Set.of(Unknown.PHASE)));
    }

    Change outcome() {
        return change.tested(List.copyOf(causes), witness == null ? null : "--quick --seeds 1 " + witness.options());
    }

    /** Returns the worst that other phases showed, if that is a tenth beyond both the baseline and every seed. */
    Optional<Change> lossWithOtherPhases() {
        double badness = greatestWithOtherPhases;
        if (badness < REVERSAL * Math.max(1, greatestOnSeeds) || Double.isInfinite(greatestOnSeeds)) {
            return Optional.empty();
        }
        double ratio = change.metric().isBetterHigher() ? 1 / badness : badness;
        return Optional.of(new Change(
                change.policy(), change.client(), change.metric(), ratio, Double.NaN, Double.NaN, Verdict.WORSE));
    }

    private double badness(RunResult baseline, RunResult other) {
        return Changes.badness(baseline.clients().get(client), other.clients().get(client), change.metric());
    }

    /** The factor by which a run goes against the verdict. */
    private double against(double badness) {
        return switch (change.verdict()) {
            case BETTER -> badness;
            case WORSE -> 1 / badness;
            case NO_CLEAR_DIFFERENCE -> Math.max(badness, 1 / badness);
        };
    }

    private double threshold() {
        if (change.verdict() == Verdict.NO_CLEAR_DIFFERENCE) {
            return CLEAR_DIFFERENCE;
        }
        return Math.min(REVERSAL, Math.max(1 + Changes.SMALLEST_CHANGE, Math.max(change.ratio(), 1 / change.ratio())));
    }
}
