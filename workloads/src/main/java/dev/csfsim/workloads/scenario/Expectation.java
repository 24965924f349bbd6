package dev.csfsim.workloads.scenario;

import dev.csfsim.base.Place;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code expect}, such as {@code compositor.p99 < 8ms}.
 *
 * @param text the line as the user wrote it
 * @param limit in nanoseconds for a metric that is a time
 */
public record Expectation(
        String text,
        String client,
        Metric metric,
        Relation relation,
        long limit,
        @Nullable Place place) {

    /** Whether a measured figure meets this line. */
    public boolean isMetBy(long actual) {
        return switch (relation) {
            case BELOW -> actual < limit;
            case AT_MOST -> actual <= limit;
            case EQUAL -> actual == limit;
            case UNEQUAL -> actual != limit;
            case AT_LEAST -> actual >= limit;
            case ABOVE -> actual > limit;
        };
    }

    /** A figure of one client, named as in the result. */
    public enum Metric {
        MEAN(true),
        P50(true),
        P90(true),
        P99(true),
        P999(true),
        MAX(true),
        GPU_TIME(true),
        REQUESTS(false),
        FAILED(false),
        UNFINISHED(false),
        DEADLINE_MISSES(false);

        private final boolean time;

        Metric(boolean time) {
            this.time = time;
        }

        /** Whether it is a time, as opposed to a count. */
        public boolean isTime() {
            return time;
        }
    }

    /** How the figure must stand to the limit. */
    public enum Relation {
        BELOW("<"),
        AT_MOST("<="),
        EQUAL("=="),
        UNEQUAL("!="),
        AT_LEAST(">="),
        ABOVE(">");

        private final String symbol;

        Relation(String symbol) {
            this.symbol = symbol;
        }

        /** As written in a scenario. */
        public String symbol() {
            return symbol;
        }
    }
}
