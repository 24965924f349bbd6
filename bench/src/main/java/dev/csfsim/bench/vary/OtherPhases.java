package dev.csfsim.bench.vary;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the runs with other phases and start times showed, beside the verdicts that they reversed.
 *
 * @param missed the policies that missed an {@code expect} line in one of them
 * @param losses each figure that was clearly worse than the baseline's in one of them, at its worst
 */
public record OtherPhases(Set<String> missed, List<Change> losses) {
    /** For a comparison that varied nothing. */
    public static final OtherPhases NONE = new OtherPhases(Set.of(), List.of());

    /** Returns the greatest of a policy's losses on one figure. */
    public Optional<Change> worstLoss(String policy, Metric metric) {
        return losses.stream()
                .filter(loss -> loss.policy().equals(policy) && loss.metric() == metric)
                .max(Comparator.comparingDouble(Change::badness));
    }
}
