package dev.csfsim.bench.finding;

import dev.csfsim.bench.figure.ClientFigure;
import dev.csfsim.bench.figure.Figure;
import dev.csfsim.bench.figure.RunFigure;
import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the outcome of a sweep into words: the largest effect on a p99, and which settings meet the limits. */
public final class SweepFinding {
    /** A smaller effect is not worth leading with. */
    private static final double NOTABLE = 1.02;

    private static final int MOST_NAMED = 3;

    private SweepFinding() {}

    /** Returns the finding. A sweep is not {@code whole} if some of its runs failed or were not made. */
    public static String of(List<SweepResult.Point> points, boolean whole) {
        if (points.isEmpty()) {
            return "No run gave a result.";
        }
        return lead(points) + limits(points, whole) + (whole ? "" : " This leaves out the runs that have no result.");
    }

    private static String lead(List<SweepResult.Point> points) {
        List<SweepEffect> effects = SweepEffect.ranked(points);
        if (effects.isEmpty()) {
            return "No client made a request, or nothing was varied.";
        }
        if (points.size() == 1) {
            return "Only one combination has a result, so no settings can be compared.";
        }
        SweepEffect largest = effects.get(0);
        return largest.ratio() < NOTABLE ? "No setting moves any client's p99 by as much as 2%." : effect(largest);
    }

    private static String effect(SweepEffect effect) {
        ClientSummary best =
                SweepEffect.clientAt(effect.best(), effect.client()).orElseThrow();
        ClientSummary worst =
                SweepEffect.clientAt(effect.worst(), effect.client()).orElseThrow();
        Map<String, String> others = SweepEffect.others(effect.best(), effect.key());
        String range = "p99 of " + Wording.name(effect.client()) + " runs from "
                + end(best, effect.best(), effect.key()) + " to " + end(worst, effect.worst(), effect.key());
        List<String> alongside = new ArrayList<>();
        change(ClientFigure.FRAMES_PER_SECOND, best, worst)
                .ifPresent(text -> alongside.add("its frames a second go " + text));
        change(RunFigure.ENERGY, effect.best().summary(), effect.worst().summary())
                .ifPresent(text -> alongside.add("the GPU's estimated energy goes " + text));
        return (others.isEmpty()
                        ? "The " + range
                        : effect.key() + " matters most: with " + Wording.settings(others) + ", the " + range)
                + (alongside.isEmpty() ? "." : ", while " + Wording.list(alongside, 2) + ".");
    }

    /** A low latency means little for a client that lost requests or starved, so that is said beside it. */
    private static String end(ClientSummary client, SweepResult.Point point, String key) {
        String harm = client.failed() > 0
                ? ", where requests fail"
                : client.unfinished() > 0
                        ? ", where requests never finish"
                        : ClientFigure.STARVED_PROCESSES.ofSummary(client) > 0 ? ", where it starves" : "";
        return Figures.time(client.get(Metric.P99)) + " (" + key + "="
                + point.settings().get(key) + harm + ")";
    }

    private static <S> Optional<String> change(Figure<?, S> figure, S from, S to) {
        double before = figure.ofSummary(from);
        double after = figure.ofSummary(to);
        return Math.max(before, after) >= NOTABLE * Math.min(before, after) && before != after
                ? Optional.of("from " + figure.format(before) + " to " + figure.format(after))
                : Optional.empty();
    }

    private static String limits(List<SweepResult.Point> points, boolean whole) {
        if (points.stream().allMatch(point -> point.summary().expect().isEmpty())) {
            return "";
        }
        List<String> meeting = points.stream()
                .filter(point -> point.summary().metExpectations())
                .map(point -> Wording.settings(point.settings()))
                .toList();
        if (meeting.isEmpty() || meeting.size() == points.size()) {
            return (meeting.isEmpty() ? " No" : " Every") + " combination" + (whole ? "" : " with a result")
                    + " meets every expect line.";
        }
        return " Of " + Figures.count(points.size(), "combination") + ", " + meeting.size()
                + (meeting.size() == 1 ? " meets" : " meet") + " every expect line"
                + (meeting.size() > MOST_NAMED ? "." : ": " + String.join("; ", meeting) + ".");
    }
}
