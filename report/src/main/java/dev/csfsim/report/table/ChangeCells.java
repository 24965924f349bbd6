package dev.csfsim.report.table;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import java.util.List;

/** The words for a change and its verdict, the same in every table and chart. */
public final class ChangeCells {
    private ChangeCells() {}

    /** Returns the size of a change, or the two outcomes into which its seeds fall. */
    public static String size(Change change) {
        Change.Split split = change.split();
        if (split == null) {
            return Double.isInfinite(change.ratio()) ? "from nothing" : Figures.change(change.ratio());
        }
        return (split.starves() ? "starves" : Figures.change(split.ratio())) + " on " + split.seeds() + " of "
                + split.of() + " seeds";
    }

    /** As {@link #size}, with the interval or the other outcome. */
    public static String withSpread(Change change) {
        Change.Split split = change.split();
        if (split != null) {
            return size(change) + ", else " + Figures.change(split.otherRatio());
        }
        boolean noInterval = Double.isNaN(change.low()) || change.low() == change.high();
        return size(change)
                + (noInterval ? "" : " [" + Figures.change(change.low()) + ", " + Figures.change(change.high()) + "]");
    }

    /** Returns the verdict, and what it depends on if it is not firm. */
    public static String verdict(Change change) {
        List<String> causes = change.dependsOn();
        return word(change) + (causes == null || causes.isEmpty() ? "" : ", but depends on " + Wording.causes(causes));
    }

    /** Returns size and verdict in a few characters. A verdict that is not firm gets a question mark. */
    public static String brief(Change change) {
        Change.Split split = change.split();
        if (split != null) {
            return split.starves() ? size(change) : withSpread(change);
        }
        String word = change.verdict() == Verdict.NO_CLEAR_DIFFERENCE ? "" : " " + word(change);
        return size(change) + word + (change.isFragile() ? "?" : "");
    }

    /** Lost requests can decide a verdict against its figure, which then needs the reason beside it. */
    private static String word(Change change) {
        String label = change.verdict().label();
        return switch (change.verdict()) {
            case BETTER -> change.badness() > 1 ? label + ", as fewer requests fail" : label;
            case WORSE -> change.badness() < 1 ? label + ", as requests fail or starve" : label;
            case NO_CLEAR_DIFFERENCE -> label;
        };
    }
}
