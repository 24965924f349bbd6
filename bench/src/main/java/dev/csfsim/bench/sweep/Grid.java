package dev.csfsim.bench.sweep;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.result.Axis;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers a sweep's runs from 0: the first axis changes slowest, and the seed fastest. */
public record Grid(List<Axis> axes, int seeds) {
    /** The most runs in one sweep or comparison. */
    public static final int MAX_RUNS = 100_000;

    /** Refuses a key that is varied twice, a value that is given twice, and too many runs. */
    public Grid {
        axes = List.copyOf(axes);
        Set<String> keys = new HashSet<>();
        checkSeeds(seeds);
        long runs = seeds;
        checkSize(runs);
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw BadInputException.of("`" + axis.key() + "` is varied twice", "give all its values in one list");
            }
            if (axis.values().isEmpty()
                    || Set.copyOf(axis.values()).size() < axis.values().size()) {
                throw BadInputException.of(
                        "`" + axis.key() + "` has no values, or one of them twice", "give each value once");
            }
            runs *= axis.values().size();
            checkSize(runs);
        }
    }

    /** Refuses fewer than one seed. */
    public static void checkSeeds(int seeds) {
        if (seeds < 1) {
            throw BadInputException.of("cannot run " + seeds + " seeds", "use 1 or more");
        }
    }

    /** Refuses more than {@link #MAX_RUNS} runs. */
    public static void checkSize(long runs) {
        if (runs > MAX_RUNS) {
            throw BadInputException.of(
                    "that is more than the limit of " + MAX_RUNS + " runs", "use fewer values or seeds");
        }
    }

    /** Returns the number of combinations. */
    public int points() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    /** Returns the number of runs. */
    public int runs() {
        return points() * seeds;
    }

    /** Returns each key's value in one combination. */
    public Map<String, String> settings(int point) {
        Map<String, String> settings = new LinkedHashMap<>();
        int stride = points();
        for (Axis axis : axes) {
            stride /= axis.values().size();
            settings.put(
                    axis.key(), axis.values().get(point / stride % axis.values().size()));
        }
        return Collections.unmodifiableMap(settings);
    }
}
