package dev.csfsim.bench.finding;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.PolicySummary;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.vary.OtherPhases;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.firmware.Cause;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a comparison into words: who firmly gains, who pays or starves, and which policies met the {@code expect} lines. */
public final class ComparisonFinding {
    /** Gains that reach this part of the greatest are alike, and the price decides between them. */
    private static final double ALIKE_WORTH = 0.75;

    /** Gains or prices within this factor are much the same. Among those the first policy is named, so that chance does not choose. */
    private static final double ALIKE_RATIO = 1.15;

    /** The finding, and the gain that it opens with, if any. */
    public record Outcome(String text, @Nullable Change headline) {}

    private final List<List<RunResult>> byPolicy;
    private final List<PolicySummary> policies;
    private final PolicySummary baseline;
    private final List<Change> changes;
    private final Metric metric;
    private final OtherPhases otherPhases;
    private final Victims victims;
    private final List<String> holdingBack;

    private ComparisonFinding(
            List<List<RunResult>> byPolicy,
            List<PolicySummary> policies,
            List<Change> changes,
            Metric metric,
            OtherPhases otherPhases) {
        this.byPolicy = byPolicy;
        this.policies = policies;
        this.baseline = policies.get(0);
        this.changes = changes;
        this.metric = metric;
        this.otherPhases = otherPhases;
        this.victims = new Victims(byPolicy);
        this.holdingBack = byPolicy.stream()
                .flatMap(List::stream)
                .filter(RunResult::heldBack)
                .map(RunResult::policy)
                .distinct()
                .toList();
    }

    /**
     * Returns the finding.
     *
     * @param byPolicy each policy's runs, the baseline's first
     */
    public static Outcome of(
            List<List<RunResult>> byPolicy,
            List<PolicySummary> policies,
            List<Change> changes,
            Metric metric,
            OtherPhases otherPhases) {
        PolicySummary baseline = policies.get(0);
        if (policies.size() == 1 || baseline.clients().isEmpty()) {
            return new Outcome("There is nothing to set against " + baseline.policy() + ".", null);
        }
        var finding = new ComparisonFinding(byPolicy, policies, changes, metric, otherPhases);
        List<Offer> offers = finding.offers();
        Optional<Offer> best = best(offers, Offer::sound).or(() -> best(offers, offer -> true));
        String lead = best.map(offer -> finding.gain(offer, offers)).orElseGet(finding::noGain);
        return new Outcome(
                lead + finding.victims.starvation(lead) + finding.heldBack() + finding.expectations(),
                best.map(Offer::gain).orElse(null));
    }

    private List<Offer> offers() {
        return IntStream.range(1, policies.size())
                .mapToObj(i -> Offer.of(
                        baseline,
                        policies.get(i),
                        changesOf(policies.get(i)),
                        metric,
                        victims.harmUnder(i),
                        otherPhases))
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Change> changesOf(PolicySummary policy) {
        return changes.stream()
                .filter(change -> change.policy().equals(policy.policy()))
                .toList();
    }

    /** The cheapest of the great gains. */
    private static Optional<Offer> best(List<Offer> offers, Predicate<Offer> eligible) {
        double greatest =
                offers.stream().filter(eligible).mapToDouble(Offer::worth).max().orElse(0);
        List<Offer> great = offers.stream()
                .filter(eligible.and(offer -> offer.worth() >= ALIKE_WORTH * greatest))
                .toList();
        double cheapest = great.stream().mapToDouble(Offer::price).min().orElse(1);
        return great.stream()
                .filter(offer -> offer.price() <= cheapest * ALIKE_RATIO)
                .findFirst();
    }

    private String gain(Offer best, List<Offer> offers) {
        String text = "Against " + baseline.policy() + ", " + best.gainInWords() + best.priceInWords();
        Optional<Offer> free = best(offers, offer -> !best.isFree() && offer.isFree());
        List<String> alike = offers.stream()
                .filter(other -> !other.equals(best) && !free.equals(Optional.of(other)) && doesAsWell(other, best))
                .map(Offer::policy)
                .toList();
        if (!alike.isEmpty()) {
            text += " It is much the same under " + Wording.list(alike, alike.size()) + ".";
        }
        return text
                + free.map(offer -> " At no clear cost, " + offer.gainInWords() + ".")
                        .orElse("");
    }

    private static boolean doesAsWell(Offer other, Offer best) {
        return other.gain().client().equals(best.gain().client())
                && other.sound() == best.sound()
                && isAlike(
                        other.after().get(best.gain().metric()),
                        best.after().get(best.gain().metric()))
                && isAlike(other.price(), best.price());
    }

    private static boolean isAlike(double one, double other) {
        return one <= other * ALIKE_RATIO && other <= one * ALIKE_RATIO;
    }

    private String noGain() {
        List<Change> judged =
                changes.stream().filter(change -> change.metric() == metric).toList();
        if (!judged.isEmpty() && Double.isNaN(judged.get(0).low())) {
            return "One seed cannot tell a policy's effect from chance.";
        }
        Optional<Change> fragile =
                judged.stream().filter(Offer::isGain).min(Comparator.comparingDouble(Change::badness));
        boolean small = judged.stream().anyMatch(change -> change.verdict() == Verdict.BETTER);
        String lead = "No policy " + (fragile.isPresent() ? "firmly" : "clearly") + " beats " + baseline.policy()
                + (small && fragile.isEmpty() ? " by a tenth" : "") + " on any client's " + metric.label();
        if (fragile.isPresent()) {
            Change gain = fragile.get();
            return lead + ": what " + gain.policy() + " gains for " + Wording.name(gain.client()) + " depends on "
                    + Wording.causes(Objects.requireNonNull(gain.dependsOn())) + ".";
        }
        String loss = judged.stream()
                .filter(change -> change.verdict() == Verdict.WORSE
                        && !change.isFragile()
                        && !holdingBack.contains(change.policy()))
                .max(Comparator.comparingDouble(Change::badness))
                .map(this::loss)
                .orElse(".");
        return lead
                + loss
                + (isAlone() ? " One client leaves little to schedule; a scenario can put others beside it." : "");
    }

    private String loss(Change worst) {
        boolean throttled = isAlone()
                && !waitsForSlot(baseline)
                && policies.stream().anyMatch(policy -> policy.policy().equals(worst.policy()) && waitsForSlot(policy));
        String client = Wording.name(worst.client());
        return throttled
                ? "; " + worst.policy() + " keeps " + client + " off a GPU that no one else wants, for "
                        + Offer.inWords(worst) + "."
                : "; " + client + " loses most, under " + worst.policy() + ", with " + Offer.inWords(worst) + ".";
    }

    private boolean isAlone() {
        return byPolicy.get(0).get(0).clients().stream()
                        .mapToInt(ClientResult::processes)
                        .sum()
                == 1;
    }

    private static boolean waitsForSlot(PolicySummary policy) {
        return policy.clients().get(0).breakdownNs().getOrDefault(Cause.SLOT.key(), 0.0) > 0;
    }

    /** Such a policy's figures dwarf the others', and could be taken for what the GPU can do. */
    private String heldBack() {
        if (holdingBack.isEmpty() || holdingBack.size() == policies.size()) {
            return "";
        }
        return " Under " + Wording.list(holdingBack, holdingBack.size())
                + ", work is held back and piles up while the GPU idles, so latencies there grow with the length of the run.";
    }

    private String expectations() {
        if (baseline.expect().isEmpty()) {
            return "";
        }
        List<String> onEverySeed = policies.stream()
                .filter(PolicySummary::metExpectations)
                .map(PolicySummary::policy)
                .toList();
        List<String> missed = policies.stream()
                .map(PolicySummary::policy)
                .filter(name -> !onEverySeed.contains(name))
                .toList();
        String who;
        if (onEverySeed.isEmpty() || missed.isEmpty()) {
            who = onEverySeed.isEmpty() ? "No policy" : "Each policy";
        } else if (onEverySeed.size() > missed.size()) {
            who = "All but " + Wording.list(missed, missed.size());
        } else {
            who = "Only " + Wording.list(onEverySeed, onEverySeed.size());
        }
        List<String> lucky =
                onEverySeed.stream().filter(otherPhases.missed()::contains).toList();
        return " " + who + " met every expectation on every seed"
                + (lucky.isEmpty()
                        ? "."
                        : ", but " + Wording.list(lucky, lucky.size()) + " missed one with other phases.");
    }
}
