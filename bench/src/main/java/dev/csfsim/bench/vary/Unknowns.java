package dev.csfsim.bench.vary;

import dev.csfsim.base.RandomStream;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that a scenario leaves open: first its phases and start times, then the device's estimates. */
public record Unknowns(List<Unknown> all) {
    /** Each run of so many draws takes every unknown through its whole range. */
    private static final int STRATA = 8;

    /** Copies the list. */
    public Unknowns {
        all = List.copyOf(all);
    }

    /**
     * Finds them.
     *
     * @param runs results of the scenario, which tell what estimates it uses; with none, all are kept
     */
    public static Unknowns of(Scenario scenario, List<RunResult> runs) {
        return new Unknowns(
                Stream.<Unknown>concat(Timings.of(scenario).stream(), Estimate.usedBy(scenario.device(), runs).stream())
                        .toList());
    }

    /** Returns the {@link Unknown#cause() causes}, each once. */
    public List<String> causes() {
        return all.stream().map(Unknown::cause).distinct().toList();
    }

    /** Returns the variation that puts each unknown at its position, from 0 to 1. */
    public Variation at(long seed, double[] positions) {
        List<Variation.Choice> choices = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            choices.add(new Variation.Choice(all.get(i), all.get(i).valueAt(positions[i])));
        }
        return new Variation(seed, choices);
    }

    /**
     * Returns one of an endless series of variations, counted from 0, that changes everything at once. The series is a
     * Latin hypercube, and the same for every seed, so that what it finds does not come and go with the seed.
     */
    public Variation draw(int number, long seed) {
        return at(
                seed,
                all.stream().mapToDouble(unknown -> position(unknown, number)).toArray());
    }

    private static double position(Unknown unknown, int number) {
        boolean even = number % 2 == 0;
        if (unknown instanceof Estimate estimate) {
            // In every other draw the latencies move together, as on a slower board. One by one, they would mostly
            // cancel.
            return stratified(even && estimate.isLatency() ? "latencies" : estimate.key(), number, STRATA);
        }
        // Each odd draw mirrors the times of the one before, so that any two clients start in both orders.
        double early = stratified(unknown.key(), number / 2, STRATA / 2) / 2;
        boolean earlyFirst = RandomStream.of(number / 2, "side", unknown.key()).nextInt(2) == 0;
        return even == earlyFirst ? early : 1 - early;
    }

    /** Returns a number from 0 to 1. Each run of {@code count} draws has one in each of that many equal parts. */
    private static double stratified(String key, int number, int count) {
        RandomStream random = RandomStream.of(number / count, "variation", key);
        List<Integer> strata = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        double position = 0;
        for (int i = 0; i <= number % count; i++) {
            int stratum = strata.remove(random.nextInt(strata.size()));
            position = (stratum + random.nextDouble()) / count;
        }
        return position;
    }
}
