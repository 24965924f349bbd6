package dev.csfsim.speed;

import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/** One line of the table: what it is, how a round yields it, and what it should reach. */
record Figure(String label, Target target, ToDoubleFunction<Round> measure) {
    /** A bound, in words and as a test. */
    record Target(String text, DoublePredicate isMetBy) {
        static final Target NONE = new Target("", value -> true);

        static Target atLeast(double bound) {
            return new Target(">= " + bound, value -> value >= bound);
        }

        static Target atMost(double bound) {
            return new Target("<= " + bound, value -> value <= bound);
        }
    }
}
