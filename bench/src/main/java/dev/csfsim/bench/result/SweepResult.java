package dev.csfsim.bench.result;

import java.util.List;
import java.util.Map;

/**
 * Every combination of some settings.
 *
 * @param axes the keys that were varied; the last changes fastest
 * @param runs one result per combination and seed, without those that failed
 * @param points each combination averaged over its seeds
 * @param failures the runs that gave no result
 * @param finding which combination serves a client best, in a sentence
 * @param warnings what a reader should know before trusting the figures
 */
public record SweepResult(
        List<Axis> axes,
        List<RunResult> runs,
        List<Point> points,
        List<Failure> failures,
        String finding,
        List<String> warnings) {
    /** One combination, and its figures averaged over the seeds. */
    public record Point(Map<String, String> settings, PolicySummary summary) {}

    /** A run that gave no result; {@code defect} tells that csfsim is at fault, not the input. */
    public record Failure(Map<String, String> settings, long seed, String problem, boolean defect) {}
}
