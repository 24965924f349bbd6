package dev.csfsim.stress.search;

import dev.csfsim.base.Diagnostic;
import dev.csfsim.base.Place;
import dev.csfsim.bench.parallel.Workers;
import dev.csfsim.bench.plugin.PolicyFailure;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.scheduler.policy.PolicyException;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.stress.generate.Dice;
import dev.csfsim.stress.generate.Generator;
import dev.csfsim.stress.generate.Mutator;
import dev.csfsim.stress.judge.TickLimit;
import dev.csfsim.stress.result.Finding;
import dev.csfsim.stress.result.Property;
import dev.csfsim.stress.workload.Draft;
import dev.csfsim.stress.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Searches job traces for a goal. It runs in rounds, and each round depends only on those before it, so threads change
 * nothing. Half of a round's workloads are new, and half are changes to those that came nearest so far.
 */
public final class TraceSearch {
    private static final int ROUND = 256;
    private static final int DEFAULT_RUNS = 40_000;

    /** Ends a default search early under a policy that makes many events of each job. */
    private static final long BUDGET_EVENTS = 160_000_000;

    /** So many breaches of a property are shrunk, as one may end smaller than another. */
    private static final int STARTS = 3;

    /** While runs are given up more often than this, the GPU is left idle for a short gap at most. */
    private static final int MOST_RUNS_FOR_ONE_GIVEN_UP = 400;

    private static final long SHORT_GAP = 10 * Draft.SECOND;

    private final Goal goal;
    private final PolicyType policy;
    private final SearchOptions options;
    private final Map<Property, Elite> elites = new EnumMap<>(Property.class);
    private final Map<Property, List<Reading>> breaches = new EnumMap<>(Property.class);
    private int runs;
    private int givenUp;
    private long events;
    private long jobs;
    private int mostGroups;

    public TraceSearch(Goal goal, PolicyType policy, SearchOptions options) {
        this.goal = goal;
        this.policy = policy;
        this.options = options;
        goal.properties().forEach(property -> elites.put(property, new Elite(property)));
    }

    public Haul run() {

        while (runs < most() && events < budget() && !open().isEmpty() && !breaches.containsKey(Property.CRASH)) {
            List<List<Reading>> parents = open().stream()
                    .map(property -> eliteOf(property).readings())
                    .filter(readings -> !readings.isEmpty())
                    .toList();
            int first = runs;
            boolean shortGaps = givenUp * MOST_RUNS_FOR_ONE_GIVEN_UP > runs;
            Workers.until(
                            Math.min(ROUND, most() - runs),
                            options.threads(),
                            number -> goal.read(closeGaps(workload(first + number, parents), shortGaps)),
                            Reading::crashed)
                    .forEach(this::record);
            options.progress().update(runs, (long) Math.min(most(), (double) runs * budget() / Math.max(1, events)));
        }
        List<Find> finds = new ArrayList<>();
        breaches.forEach((property, readings) -> finds.add(shrink(property, readings)));
        return new Haul(runs, finds, tried());
    }

    /** Once there is something to show, the user would rather see it than wait for more. */
    private int most() {
        return options.runs().orElse(breaches.isEmpty() ? DEFAULT_RUNS : DEFAULT_RUNS / 4);
    }

    private long budget() {
        return options.runs().isPresent() ? Long.MAX_VALUE : breaches.isEmpty() ? BUDGET_EVENTS : BUDGET_EVENTS / 4;
    }

    private List<Property> open() {
        return goal.properties().stream()
                .filter(property -> goal.maximises() || !breaches.containsKey(property))
                .toList();
    }

    private Workload workload(int number, List<List<Reading>> parents) {
        var dice = new Dice(options.seed(), "search", number);
        if (number % 2 == 0 || parents.isEmpty()) {
            return goal.admit(Generator.generate(dice));
        }
        List<Reading> line = dice.pick(parents);
        return goal.admit(Mutator.mutate(
                line.get(dice.count(1, line.size()) - 1).workload(), dice));
    }

    private static Workload closeGaps(Workload workload, boolean shortGaps) {
        return !shortGaps
                ? workload
                : Draft.edit(workload, draft -> {
                    for (int i = 0; i < draft.jobs().size(); i++) {
                        long gap = draft.gapBefore(i);
                        if (gap > SHORT_GAP) {
                            draft.shiftFrom(i, SHORT_GAP - gap);
                        }
                    }
                });
    }

    private void record(Reading reading) {
        runs++;
        givenUp += reading.givenUp() ? 1 : 0;
        events += reading.events();
        jobs += reading.workload().size();
        mostGroups = Math.max(mostGroups, reading.workload().groups().size());
        elites.values().forEach(elite -> elite.offer(reading));
        reading.scores().forEach((property, score) -> {
            if (score > goal.limit()) {
                List<Reading> kept = breaches.computeIfAbsent(property, key -> new ArrayList<>());
                kept.add(reading);
                kept.sort(Comparator.comparingDouble(
                        each -> goal.maximises() ? -each.score(property) : (double) each.events()));
                kept.subList(Math.min(STARTS, kept.size()), kept.size()).clear();
            }
        });
    }

    private Find shrink(Property property, List<Reading> starts) {
        Workload smallest = new Shrinker(goal, property, options).shrink(starts);
        try {
            return Find.of(goal.describe(property, smallest), smallest, policy);
        } catch (PolicyException e) {
            Diagnostic failure = PolicyFailure.of(e, 1).diagnostics().get(0);
            Place place = failure.place();
            String where = place == null ? "" : " (" + Path.of(place.file()).getFileName() + ":" + place.line() + ")";
            var finding = new Finding(
                    property,
                    Find.pathOf(property),
                    smallest.size(),
                    failure.problem() + where,
                    Story.of(smallest),
                    null);
            return Find.of(finding, smallest, policy);
        }
    }

    private List<String> tried() {
        List<String> sentences = new ArrayList<>();
        sentences.add("The search ran " + Figures.count(runs, "workload") + " with " + Figures.count(jobs, "job")
                + " in all and up to " + Figures.count(mostGroups, "group") + " each, on the ideal device.");
        if (givenUp > 0) {
            sentences.add("It gave up " + Figures.count((double) givenUp) + " of them, which took more than "
                    + Figures.count(TickLimit.MOST_TICKS, "tick") + ".");
        }
        List<Property> unbroken = goal.properties().stream()
                .filter(property -> !breaches.containsKey(property))
                .toList();
        if (!unbroken.isEmpty() && !breaches.containsKey(Property.CRASH)) {
            double nearest = unbroken.stream()
                    .mapToDouble(property -> eliteOf(property).topScore())
                    .max()
                    .orElse(0);
            sentences.add(goal.nearMiss(unbroken, nearest));
            sentences.add("That is no proof: more runs or another seed may find a case.");
        }
        return sentences;
    }

    private Elite eliteOf(Property property) {
        return Objects.requireNonNull(elites.get(property));
    }
}
